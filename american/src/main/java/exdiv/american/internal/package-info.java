/**
 * The Vellekoop–Nieuwenhuis equation for the exercise boundary. Not part of the API.
 *
 * <p>All values are discounted to today and in units of spot. X is the deflated stock, a level is a
 * value of ln X, and τ is the time to the end of the current period. "Deep" is the side on which
 * the option is in the money, and "far" the other.
 */
@NullMarked
package exdiv.american.internal;

import org.jspecify.annotations.NullMarked;
