/** Where each vendor puts the parts of a chain: one class for each. */
@NullMarked
package exdiv.files.internal.layout;

import org.jspecify.annotations.NullMarked;
