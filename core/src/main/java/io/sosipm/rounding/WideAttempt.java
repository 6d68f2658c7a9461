package io.sosipm.rounding;

import io.sosipm.certificate.Certificate;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Rationals;
import io.sosipm.ipm.Iteration;
import io.sosipm.ipm.Outcome;
import io.sosipm.ipm.WideSolution;
import io.sosipm.poly.Polynomial;
import io.sosipm.relax.WideRelaxation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * One stage of a solve in wide arithmetic.
 *
 * @param rounded its iterate in rational numbers, if it has one
 */
public record WideAttempt(
    WideRelaxation relaxation, WideSolution solution, int bits, Optional<Certificate> rounded)
    implements Trial {
  @Override
  public Outcome outcome() {
    return solution.outcome();
  }

  @Override
  public String remark() {
    return "";
  }

  @Override
  public boolean hasBlocks() {
    return true;
  }

  @Override
  public Iteration measures() {
    return relaxation.hasCost() ? solution.measures() : solution.measures().withoutCost();
  }

  @Override
  public Map<String, Polynomial> unknowns() {
    return rounded.map(Certificate::unknowns).orElse(Map.of());
  }

  @Override
  public List<Table> dualTables() {
    return duals().stream().map(Dual::table).toList();
  }

  /** The dual solution of each block. */
  public List<Dual> duals() {
    return IntStream.range(0, relaxation.parts().size())
        .mapToObj(block -> dual(block, relaxation.parts().get(block).ansatz().frame()))
        .toList();
  }

  /** A block's dual solution in any frame; it is rounded to doubles only there. */
  public Dual dual(int block, Frame frame) {
    WideRelaxation.Part part = relaxation.parts().get(block);
    double[] moments =
        relaxation
            .moments(block, solution.blocks().get(block).y(), Optional.of(frame))
            .rounded()
            .data();
    return new Dual(part.condition(), frame, part.ansatz().skeleton().grid(), moments);
  }

  /** The iterate's cost, in the user's units. */
  public BigFraction cost() {
    return rounded
        .map(found -> relaxation.presolved().conditions().costOf(found.unknowns()))
        .orElseGet(() -> solution.primalCost().toFraction().multiply(relaxation.costUnit()));
  }

  /** The cost that its dual solution says nothing beats. */
  public BigFraction limit() {
    return solution.dualCost().toFraction().multiply(relaxation.costUnit());
  }

  /** The estimated error of the cost. */
  public double error() {
    return relaxation.hasCost()
        ? Math.max(
            solution.costError() * Rationals.toDouble(relaxation.costUnit()),
            Math.abs(Rationals.difference(cost(), limit())))
        : 0;
  }
}
