/** What the engines share. Not part of the API: it may change in any release. */
@NullMarked
package exdiv.core.internal;

import org.jspecify.annotations.NullMarked;
