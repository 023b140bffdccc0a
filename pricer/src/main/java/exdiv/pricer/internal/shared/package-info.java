/**
 * The strikes of one expiry together: a few dozen prices, and interpolation between them for
 * hundreds of quotes.
 */
@NullMarked
package exdiv.pricer.internal.shared;

import org.jspecify.annotations.NullMarked;
