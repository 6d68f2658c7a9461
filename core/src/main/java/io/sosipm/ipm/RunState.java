package io.sosipm.ipm;

import io.sosipm.linalg.wide.WideMatrix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a primal-dual run stands, and its form in a checkpoint.
 *
 * @param verdict present once the run has ended for good, with {@code point} the one to report
 */
record RunState(
    Iterate point, Origin origin, int number, UpdateCounts updates, Optional<Outcome> verdict) {
  // The names of arrays in a snapshot.
  static final String Z = "z";
  static final String VERDICT = "verdict";

  private static final String METHOD = "primal-dual";
  private static final String EMBEDDING = "embedding";
  private static final String ORIGIN = "origin";

  /** The verdicts that a checkpoint can hold; the positions are part of its format. */
  private static final List<Outcome> VERDICTS =
      List.of(
          Outcome.OPTIMAL,
          Outcome.PRIMAL_INFEASIBLE,
          Outcome.DUAL_INFEASIBLE,
          Outcome.STALLED,
          Outcome.NUMERICAL_FAILURE);

  /**
   * What later iterations need to know of the start: κ, the primal residual, and the dual one over
   * √μ.
   */
  record Origin(List<Boolean> dualFeasible, double kappa, double primal, double dual) {}

  RunState next(Iterate next, Iteration.Update update) {
    return new RunState(next, origin, number + 1, updates.after(update), Optional.empty());
  }

  /** This run at one of its iterates, ready for another goal. */
  RunState reopened(Iterate at) {
    return new RunState(at, origin, number, updates, Optional.empty());
  }

  RunState adopted(OpenForm form) {
    return new RunState(point.adopted(form), origin, number, updates, verdict);
  }

  RunState ended(Outcome outcome, Iterate reported) {
    return outcome.stoppedShort()
        ? this
        : new RunState(reported, origin, number, updates, Optional.of(outcome));
  }

  static String y(int block) {
    return "y." + block;
  }

  static String root(int block, int term) {
    return "G." + block + "." + term;
  }

  static String diagonal(int block, int term) {
    return "d." + block + "." + term;
  }

  static boolean isHeldBy(Snapshot snapshot) {
    return METHOD.equals(snapshot.method());
  }

  /** Multiplies the single numbers among a snapshot's arrays that are in units of b or of cost. */
  static void rescale(Map<String, double[]> arrays, double primal, double cost) {
    arrays.computeIfPresent(EMBEDDING, (name, old) -> new double[] {old[0], old[1] * cost, old[2]});
    arrays.computeIfPresent(
        ORIGIN, (name, old) -> new double[] {old[0] * cost, old[1] * primal, old[2]});
  }

  Snapshot snapshot() {
    Map<String, double[]> arrays = new LinkedHashMap<>();
    arrays.put(EMBEDDING, new double[] {point.tau(), point.kappa(), point.share()});
    arrays.put(ORIGIN, new double[] {origin.kappa, origin.primal, origin.dual});
    arrays.put("dualFeasible", origin.dualFeasible.stream().mapToDouble(f -> f ? 1 : 0).toArray());
    arrays.put("updates", new double[] {updates.skipped(), updates.lowRank(), updates.rebuilds()});
    arrays.put(VERDICT, verdict.stream().mapToDouble(VERDICTS::indexOf).toArray());
    if (point.z() instanceof WideMatrix wide) {
      arrays.put(Snapshot.BITS, new double[] {wide.bits()});
    }
    arrays.put(Z, point.z().data());
    for (int j = 0; j < point.blocks().size(); j++) {
      Iterate.OfBlock block = point.blocks().get(j);
      arrays.put(y(j), block.y().data());
      for (int i = 0; i < block.terms().size(); i++) {
        arrays.put(root(j, i), block.terms().get(i).root().data());
        arrays.put(diagonal(j, i), block.terms().get(i).d());
      }
    }
    return new Snapshot(METHOD, number, arrays);
  }

  static Optional<RunState> restore(OpenForm form, Snapshot snapshot) {
    if (!isHeldBy(snapshot)) {
      return Optional.empty();
    }
    List<Iterate.OfBlock> blocks = new ArrayList<>();
    for (int j = 0; j < form.blocks().size(); j++) {
      List<Scaling> terms = new ArrayList<>();
      for (int i = 0; i < form.blocks().get(j).terms(); i++) {
        double[] d = snapshot.array(diagonal(j, i));
        terms.add(new Scaling(form.read(snapshot, root(j, i), d.length, d.length), d));
      }
      blocks.add(
          new Iterate.OfBlock(
              form.read(snapshot, y(j), form.blocks().get(j).b().rows(), 1), terms));
    }
    double[] embedding = snapshot.array(EMBEDDING);
    double[] origin = snapshot.array(ORIGIN);
    double[] feasible = snapshot.array("dualFeasible");
    double[] updates = snapshot.array("updates");
    double[] verdict = snapshot.array(VERDICT);
    return Optional.of(
        new RunState(
            new Iterate(
                blocks,
                form.read(snapshot, Z, form.freeCost().rows(), 1),
                embedding[0],
                embedding[1],
                embedding[2]),
            new Origin(
                IntStream.range(0, feasible.length).mapToObj(j -> feasible[j] != 0).toList(),
                origin[0],
                origin[1],
                origin[2]),
            snapshot.iteration(),
            new UpdateCounts((int) updates[0], (int) updates[1], (int) updates[2]),
            verdict.length == 0 ? Optional.empty() : Optional.of(VERDICTS.get((int) verdict[0]))));
  }
}
