package io.sosipm.conditions.sparse;

import io.sosipm.exact.LinearEquations;
import io.sosipm.exact.LinearForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What follows exactly from the patterns of some conditions: elements that no certificate can use,
 * and linear equations for the coefficients. Each may give more of the other. A checker takes the
 * same steps.
 */
public final class PatternReduction {
  /** A pivot may be this many binary orders below the largest factor, if it causes less fill. */
  private static final int PIVOT_SLACK = 6;

  private final Expansion expansion;
  private final List<Reach> reaches = new ArrayList<>();
  private final LinearEquations equations = new LinearEquations(PIVOT_SLACK);
  private final Optional<String> contradiction;

  /** Reduces the parts of an expansion, each with its pattern. */
  public PatternReduction(Expansion expansion, List<BlockPattern> patterns) {
    this.expansion = expansion;
    for (Expansion.Part part : expansion.parts()) {
      reaches.add(new Reach(part, patterns.get(reaches.size())));
    }
    contradiction = run();
  }

  private Optional<String> run() {
    for (int rank = -1; rank < equations.rank(); ) {
      rank = equations.rank();
      for (Reach reach : reaches) {
        List<LinearForm> zeros = new ArrayList<>();
        if (!reach.prune(equations, zeros) || !equations.require(zeros)) {
          return Optional.of(
              "it cannot match the coefficients of " + reach.part().condition().label());
        }
      }
    }
    return Optional.empty();
  }

  public Expansion expansion() {
    return expansion;
  }

  /** One for each part. */
  public List<Reach> reaches() {
    return reaches;
  }

  public LinearEquations equations() {
    return equations;
  }

  /** Why the patterns have no certificate, if that has shown. */
  public Optional<String> contradiction() {
    return contradiction;
  }
}
