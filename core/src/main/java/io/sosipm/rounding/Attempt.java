package io.sosipm.rounding;

import io.sosipm.conic.Block;
import io.sosipm.ipm.ConicSolution;
import io.sosipm.ipm.Iteration;
import io.sosipm.ipm.Outcome;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import io.sosipm.locate.Moments;
import io.sosipm.poly.Polynomial;
import io.sosipm.presolve.Presolved;
import io.sosipm.relax.Relaxation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/** One solve of a relaxation, and what its numbers are worth. Nothing here is checked. */
public record Attempt(Relaxation relaxation, ConicSolution solution) implements DoubleTrial {

  @Override
  public boolean hasBlocks() {
    return !relaxation.parts().isEmpty();
  }

  @Override
  public Map<String, Polynomial> unknowns() {
    return hasIterate() ? draft().unknowns() : Map.of();
  }

  @Override
  public List<Table> dualTables() {
    return duals().stream().map(Dual::table).toList();
  }

  /** The dual solution of each block. */
  public List<Dual> duals() {
    List<Dual> duals = new ArrayList<>();
    for (Relaxation.Part part : relaxation.parts()) {
      double[] moments =
          Vectors.scale(chebyshevMoments(duals.size()), relaxation.costScale() / part.scale());
      duals.add(
          new Dual(
              part.condition(), part.ansatz().frame(), part.ansatz().grid().exponents(), moments));
    }
    return duals;
  }

  /** The exact stage behind it. */
  public Presolved presolved() {
    return relaxation.presolved();
  }

  /** Whether the solution is an iterate, and not a ray or nothing. */
  public boolean hasIterate() {
    Outcome outcome = solution.outcome();
    return outcome != Outcome.PRIMAL_INFEASIBLE
        && outcome != Outcome.DUAL_INFEASIBLE
        && solution.blocks().size() == relaxation.parts().size()
        && Double.isFinite(Vectors.sumAbs(solution.z()));
  }

  /** The iterate's cost, in the user's units. */
  public double cost() {
    return relaxation.costOffset()
        + relaxation.costScale() * Vectors.dot(relaxation.conic().freeCost(), solution.z());
  }

  /** The residuals and the gap. Without a cost, y = 0 is an exact dual solution. */
  @Override
  public Iteration measures() {
    return relaxation.costScale() > 0 ? solution.measures() : solution.measures().withoutCost();
  }

  /** The largest of those. */
  public double scaledError() {
    return measures().error();
  }

  /**
   * The estimated error of the cost in the user's units: the gap, or the worth to the dual solution
   * of what the identities may miss anywhere in their frames.
   */
  public double error() {
    if (relaxation.costScale() == 0) {
      return 0;
    }
    double missed = 0;
    for (int j = 0; j < relaxation.parts().size(); j++) {
      Block block = relaxation.conic().blocks().get(j);
      double[] rows = Vectors.plus(block.b(), -1, block.f().times(solution.z()));
      double[] miss = relaxation.parts().get(j).ansatz().miss(rows, solution.blocks().get(j).x());
      missed += Vectors.sumAbs(miss) * Math.abs(chebyshevMoments(j)[0]);
    }
    double rounding = 4 * Math.ulp(Math.abs(relaxation.costOffset()) + relaxation.costScale());
    double error = relaxation.costScale() * Math.max(solution.costError(), missed) + rounding;
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  /** One block's dual solution, as values on the Chebyshev polynomials of its frame. */
  public double[] chebyshevMoments(int block) {
    return relaxation.parts().get(block).ansatz().moments(solution.blocks().get(block).y());
  }

  /** The same as a would-be measure. */
  public Moments moments(int block) {
    return new Moments(
        relaxation.parts().get(block).ansatz().grid().exponents(), chebyshevMoments(block));
  }

  /** The dual solution of each block. */
  public List<double[]> dual() {
    return solution.blocks().stream().map(ConicSolution.OfBlock::y).toList();
  }

  /** The iterate in the user's terms. */
  public Draft draft() {
    return draft(new double[relaxation.parts().size()]);
  }

  /** The same, with so many identities added to the Gram matrices of each block. */
  Draft draft(double[] margins) {
    Map<Integer, Draft.Part> parts = new TreeMap<>();
    for (Relaxation.Part part : relaxation.parts()) {
      double margin = margins[parts.size()];
      List<Matrix> roots = new ArrayList<>();
      for (Matrix root : solution.blocks().get(parts.size()).gramRoots()) {
        roots.add(
            margin > 0 ? root.beside(Matrix.identity(root.rows()).scale(Math.sqrt(margin))) : root);
      }
      parts.put(part.condition().index(), new Draft.Part(part.ansatz(), roots, part.scale()));
    }
    Map<Integer, BigFraction> coefficients = relaxation.coefficients(solution.z());
    return new Draft(presolved(), coefficients, presolved().unknowns(coefficients), parts);
  }
}
