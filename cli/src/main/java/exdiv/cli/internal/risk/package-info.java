/** The {@code risk} command: takes a book's rows and scenarios, and gives one report. */
@NullMarked
package exdiv.cli.internal.risk;

import org.jspecify.annotations.NullMarked;
