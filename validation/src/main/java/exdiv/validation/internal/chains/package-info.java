/** Drawn chains with a known truth, and how well the fits recover it. */
@NullMarked
package exdiv.validation.internal.chains;

import org.jspecify.annotations.NullMarked;
