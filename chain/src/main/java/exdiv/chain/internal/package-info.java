/** The steps of a chain's analysis. Not part of the API. */
@NullMarked
package exdiv.chain.internal;

import org.jspecify.annotations.NullMarked;
