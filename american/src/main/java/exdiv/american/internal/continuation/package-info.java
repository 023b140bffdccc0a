/**
 * What later periods are worth. It takes the periods that are solved, and gives the value just
 * before the date that starts them: by an expansion, from a table, or carried on unchanged.
 */
@NullMarked
package exdiv.american.internal.continuation;

import org.jspecify.annotations.NullMarked;
