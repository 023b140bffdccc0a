package exdiv.european.internal.expansion;

/**
 * The state of the linear-time form of orders 2 and 3, with one lane for each Gauss–Hermite node.
 *
 * <p>With x = amplitude · (cos + i sin) and g for each atom in date order, from sums of zero: S3 +=
 * 3 x g² S2 + 3 x² g³ S1 + x³ g³; S2 += 2 x g S1 + x² g; S1 += x.
 *
 * @param atoms the number of atoms
 * @param nodes the number of nodes, in whole vectors
 * @param cos one row of nodes for each atom
 * @param sin likewise
 * @param g one value for each atom
 * @param real receives the real part of S2 or S3 at each node
 * @param imaginary receives the imaginary part
 */
@SuppressWarnings("ArrayRecordComponent") // Laid out for vector loads, and never compared.
public record HermiteSums(
    int atoms,
    int nodes,
    double[] cos,
    double[] sin,
    double[] g,
    double[] real,
    double[] imaginary) {}
