package io.sosipm.rounding;

import io.sosipm.conditions.Condition;
import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.ipm.ConicSolution;
import io.sosipm.ipm.Outcome;
import io.sosipm.linalg.Vectors;
import io.sosipm.relax.Ansatz;
import io.sosipm.relax.Relaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Further solves of an attempt's standard form, a little changed, which give solutions with room to
 * be rounded. Each is made at most once.
 */
public final class Variations {
  /** Solves a standard form by the default method. */
  public interface Solves {
    /**
     * Solves to a tolerance.
     *
     * @param near whether it is so like the attempt's form that it can go on from the middle of
     *     that run
     */
    ConicSolution solve(ConicProgram program, double tolerance, boolean near);
  }

  /** As far as double precision goes. */
  private static final double UTMOST = 1e-13;

  /** A solve that stalled with a larger residual than this is of no use. */
  private static final double USABLE = 1e-3;

  private static final double FLAT = 1e-9;

  /** Up to this margin, a solve can go on from the middle of the attempt. */
  private static final double NEAR = 2e-7;

  private final Attempt attempt;
  private final Solves solves;
  private final Map<String, Optional<Attempt>> made = new HashMap<>();
  private final Map<Integer, double[]> units = new HashMap<>();
  private double tooWide = Double.POSITIVE_INFINITY;

  /** Prepares variations of an attempt. */
  public Variations(Attempt attempt, Solves solves) {
    this.attempt = attempt;
    this.solves = solves;
  }

  /** What is varied. */
  public Attempt attempt() {
    return attempt;
  }

  /** The variations of another solve of the same form. */
  public Variations around(Attempt other) {
    return new Variations(other, solves);
  }

  /** The optimum, as accurately as it can be had. */
  public Optional<Attempt> sharpened() {
    return hasStalled()
        ? Optional.of(attempt)
        : solve("sharp", attempt.relaxation().conic(), UTMOST, true);
  }

  /** A solution without regard to the cost. The method finds one of the highest ranks. */
  Optional<Draft> central() {
    ConicProgram conic = attempt.relaxation().conic();
    return solve(
            "central",
            new ConicProgram(conic.blocks(), new double[conic.freeCount()]),
            UTMOST,
            false)
        .map(Attempt::draft);
  }

  /** Likewise a dual solution, from the form without b. */
  Optional<Attempt> dualCentral() {
    return solve(
        "dual",
        withRightSides(j -> new double[attempt.relaxation().conic().blocks().get(j).rows()]),
        UTMOST,
        false);
  }

  /**
   * A solution with a margin in every block, in the standard form's units.
   *
   * @param constant the conditions whose margin is a constant; in the others it is an identity in
   *     each Gram matrix
   */
  public Optional<Draft> tightened(double margin, Predicate<Condition> constant) {
    // Where the method has stalled once, it will not get far below the same residual.
    if (margin >= tooWide || (hasStalled() && margin < attempt.measures().primalResidual() / 10)) {
      return Optional.empty();
    }
    List<Relaxation.Part> parts = attempt.relaxation().parts();
    double[] inGrams =
        parts.stream().mapToDouble(part -> constant.test(part.condition()) ? 0 : margin).toArray();
    ConicProgram lowered =
        withRightSides(
            j ->
                Vectors.plus(
                    attempt.relaxation().conic().blocks().get(j).b(), -margin, unit(j, constant)));
    Optional<Attempt> found =
        solve(
            margin + Arrays.toString(inGrams),
            lowered,
            Math.max(UTMOST, Math.min(1e-10, margin / 1000)),
            margin <= NEAR);
    tooWide = found.isEmpty() ? margin : tooWide;
    return found.map(solved -> solved.draft(inGrams));
  }

  /**
   * The same without a solve, if the unknowns alone can make a constant margin in every block, as a
   * least eigenvalue can.
   */
  public Optional<Draft> shifted(double margin, Predicate<Condition> constant) {
    Relaxation relaxation = attempt.relaxation();
    List<Block> blocks = relaxation.conic().blocks();
    if (!relaxation.parts().stream().map(Relaxation.Part::condition).allMatch(constant)) {
      return Optional.empty();
    }
    double[] right = new double[relaxation.conic().freeCount()];
    IntStream.range(0, blocks.size())
        .forEach(j -> blocks.get(j).f().addTransposeTimes(1, unit(j, constant), right));
    double[] shift = relaxation.conic().solveNormal(right);
    boolean matches =
        IntStream.range(0, blocks.size())
            .allMatch(
                j ->
                    Vectors.maxAbs(
                            Vectors.plus(unit(j, constant), -1, blocks.get(j).f().times(shift)))
                        <= FLAT * Vectors.maxAbs(unit(j, constant)));
    ConicSolution from = attempt.solution();
    return Optional.of(from)
        .filter(same -> matches)
        .map(
            same ->
                new Attempt(relaxation, from.withVariables(Vectors.plus(from.z(), -margin, shift)))
                    .draft());
  }

  /** Whether even a tiny margin has left no solution, so that there is probably no interior. */
  boolean seemsFlat() {
    return tooWide <= FLAT;
  }

  /** What a margin of 1 adds to the cost, in the user's units and to first order. */
  public double price(Predicate<Condition> constant) {
    double price = 0;
    for (int j = 0; j < attempt.relaxation().parts().size(); j++) {
      price += Math.abs(Vectors.dot(attempt.dual().get(j), unit(j, constant)));
    }
    return price * attempt.relaxation().costScale();
  }

  /** The solves so far whose duals are near the optimum, the most accurate first. */
  List<Attempt> nearOptimum() {
    return made.entrySet().stream()
        .filter(each -> !each.getKey().equals("central") && !each.getKey().equals("dual"))
        .flatMap(each -> each.getValue().stream())
        .sorted(Comparator.comparingDouble(Attempt::scaledError))
        .toList();
  }

  private boolean hasStalled() {
    return attempt.solution().outcome() == Outcome.STALLED;
  }

  private double[] unit(int block, Predicate<Condition> constant) {
    Relaxation.Part part = attempt.relaxation().parts().get(block);
    Ansatz ansatz = part.ansatz();
    return constant.test(part.condition())
        ? ansatz.rows(ansatz.unitValues())
        : units.computeIfAbsent(block, key -> ansatz.unitRows());
  }

  private ConicProgram withRightSides(IntFunction<double[]> b) {
    ConicProgram conic = attempt.relaxation().conic();
    List<Block> blocks = new ArrayList<>();
    for (Block block : conic.blocks()) {
      blocks.add(new Block(block.cone(), block.a(), block.f(), b.apply(blocks.size()), block.c()));
    }
    return new ConicProgram(blocks, conic.freeCost());
  }

  private Optional<Attempt> solve(
      String name, ConicProgram program, double tolerance, boolean near) {
    return made.computeIfAbsent(
        name,
        key -> {
          Attempt found = new Attempt(attempt.relaxation(), solves.solve(program, tolerance, near));
          Outcome outcome = found.solution().outcome();

          if (outcome == Outcome.TIME_LIMIT || outcome == Outcome.INTERRUPTED) {
            throw new NoProof("the search was stopped before it ended");
          }
          return Optional.of(found)
              .filter(each -> each.hasIterate() && each.measures().primalResidual() < USABLE);
        });
  }
}
