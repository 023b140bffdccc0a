/**
 * The paper's experiments, the reference suites and the comparisons with finite differences. Not
 * part of the Java API.
 */
@NullMarked
package exdiv.validation.internal;

import org.jspecify.annotations.NullMarked;
