/** What the Python package calls. It ships with that package, and is no API of its own. */
@NullMarked
package exdiv.bridge.internal;

import org.jspecify.annotations.NullMarked;
