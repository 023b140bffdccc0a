/**
 * The Greeks. It takes the solved periods, follows the unexercised paths from today to expiry, and
 * gives the derivatives in the volatility, the rates and each dividend.
 */
@NullMarked
package exdiv.american.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
