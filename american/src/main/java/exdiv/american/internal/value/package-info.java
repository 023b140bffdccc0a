/** The value of not exercising within one period, and the problem that it poses. */
@NullMarked
package exdiv.american.internal.value;

import org.jspecify.annotations.NullMarked;
