package exdiv.pricer.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Weighted least squares in a few unknowns, with their standard errors. */
final class LinearFit {
  /**
   * One equation: the row times the steps should be minus the residual. Both are in units of the
   * equation's standard error.
   *
   * @param row the derivative in each unknown
   * @param residual at the present values
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Condition(double[] row, double residual) {
    /** Returns the residual that is left after some steps. */
    double after(double[] steps) {
      double left = residual;
      for (int i = 0; i < steps.length; i++) {
        left += row[i] * steps[i];
      }
      return left;
    }

    Condition times(double weight) {
      return new Condition(
          Arrays.stream(row).map(value -> weight * value).toArray(), weight * residual);
    }
  }

  final double[] steps;
  final double[] errors;

  private LinearFit(double[] steps, double[] errors) {
    this.steps = steps;
    this.errors = errors;
  }

  /** Solves some conditions, unless they leave an unknown open. */
  static Optional<LinearFit> of(List<Condition> conditions, int size) {
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    DMatrixRMaj gradient = new DMatrixRMaj(size, 1);
    for (Condition condition : conditions) {
      DMatrixRMaj row = DMatrixRMaj.wrap(size, 1, condition.row);
      CommonOps_DDRM.multAddTransB(row, row, covariance);
      CommonOps_DDRM.addEquals(gradient, -condition.residual, row);
    }
    boolean inverted = CommonOps_DDRM.invertSPD(covariance, covariance);
    DMatrixRMaj change = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.mult(covariance, gradient, change);
    double[] errors =
        IntStream.range(0, size).mapToDouble(i -> Math.sqrt(covariance.get(i, i))).toArray();
    // The inversion can report success at a zero pivot.
    return inverted
            && Double.isFinite(Arrays.stream(errors).sum() + Arrays.stream(change.data).sum())
        ? Optional.of(new LinearFit(change.data, errors))
        : Optional.empty();
  }
}
