/**
 * The {@code chain} command: takes contracts, fits what is to be implied, and gives their rows and
 * smiles.
 */
@NullMarked
package exdiv.cli.internal.chain;

import org.jspecify.annotations.NullMarked;
