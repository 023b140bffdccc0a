/** Exchanges' names for stocks and indices. Not part of the API. */
@NullMarked
package exdiv.calendar.internal;

import org.jspecify.annotations.NullMarked;
