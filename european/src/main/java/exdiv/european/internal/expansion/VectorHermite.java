package exdiv.european.internal.expansion;

import static exdiv.core.internal.kernel.VectorMath.S;
import static exdiv.core.internal.kernel.VectorMath.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The twin of {@link ScalarExpansion#sum}, with one lane for each Gauss–Hermite node. */
final class VectorHermite {
  private VectorHermite() {}

  static void sum(HermiteSums sums, double[] amplitudes, int order) {
    for (int lane = 0; lane < sums.nodes(); lane += WIDTH) {
      sumLanes(sums, amplitudes, order, lane);
    }
  }

  private static void sumLanes(HermiteSums sums, double[] amplitudes, int order, int lane) {
    DoubleVector re1 = broadcast(S, 0);
    DoubleVector im1 = re1;
    DoubleVector re2 = re1;
    DoubleVector im2 = re1;
    DoubleVector re3 = re1;
    DoubleVector im3 = re1;
    for (int a = 0; a < sums.atoms(); a++) {
      DoubleVector g = broadcast(S, sums.g()[a]);
      DoubleVector re = fromArray(S, sums.cos(), a * sums.nodes() + lane).mul(amplitudes[a]);
      DoubleVector im = fromArray(S, sums.sin(), a * sums.nodes() + lane).mul(amplitudes[a]);
      DoubleVector gRe = re.mul(g);
      DoubleVector gIm = im.mul(g);
      DoubleVector pRe = gRe.mul(re1).sub(gIm.mul(im1));
      DoubleVector pIm = gRe.fma(im1, gIm.mul(re1));
      DoubleVector qRe = gRe.mul(re).sub(gIm.mul(im));
      DoubleVector qIm = gRe.mul(im).mul(2);
      re2 = re2.add(pRe);
      im2 = im2.add(pIm);
      DoubleVector wRe = re2.mul(3).add(qRe).mul(g);
      DoubleVector wIm = im2.mul(3).add(qIm).mul(g);
      re3 = re3.add(gRe.mul(wRe).sub(gIm.mul(wIm)));
      im3 = im3.add(gRe.fma(wIm, gIm.mul(wRe)));
      re2 = re2.add(pRe.add(qRe));
      im2 = im2.add(pIm.add(qIm));
      re1 = re1.add(re);
      im1 = im1.add(im);
    }
    if (order == 2) {
      re2.intoArray(sums.real(), lane);
      im2.intoArray(sums.imaginary(), lane);
    } else {
      re3.intoArray(sums.real(), lane);
      im3.intoArray(sums.imaginary(), lane);
    }
  }
}
