/** Finds where a boundary opens after a dead zone, and what exercise there gains. */
@NullMarked
package exdiv.american.internal.opening;

import org.jspecify.annotations.NullMarked;
