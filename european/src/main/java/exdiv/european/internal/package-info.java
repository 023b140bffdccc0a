/**
 * The paper's European formulas, and the distribution function that they give. Not part of the API.
 */
@NullMarked
package exdiv.european.internal;

import org.jspecify.annotations.NullMarked;
