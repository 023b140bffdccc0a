/** How positions are valued and summed. Not part of the API. */
@NullMarked
package exdiv.risk.internal;

import org.jspecify.annotations.NullMarked;
