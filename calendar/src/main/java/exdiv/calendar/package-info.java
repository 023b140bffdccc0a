/**
 * Exchange calendars, and contracts and markets in dates, which become the years that the pricer
 * takes.
 */
@NullMarked
package exdiv.calendar;

import org.jspecify.annotations.NullMarked;
