/** Turns text, workbooks, JSON and frames into a header and records. */
@NullMarked
package exdiv.loader.internal.source;

import org.jspecify.annotations.NullMarked;
