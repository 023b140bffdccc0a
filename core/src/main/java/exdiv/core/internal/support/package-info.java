/** What every layer needs and no finance is in: threads, faults, notices and small helpers. */
@NullMarked
package exdiv.core.internal.support;

import org.jspecify.annotations.NullMarked;
