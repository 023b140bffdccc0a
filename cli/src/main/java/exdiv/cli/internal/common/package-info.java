/** What all commands share: their streams, flags, threads and exit statuses. */
@NullMarked
package exdiv.cli.internal.common;

import org.jspecify.annotations.NullMarked;
