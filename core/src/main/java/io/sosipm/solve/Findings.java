package io.sosipm.solve;

import io.sosipm.certificate.Certificate;
import io.sosipm.conditions.Conditions;
import io.sosipm.ipm.Outcome;
import io.sosipm.judge.Verdict;
import io.sosipm.locate.Witness;
import io.sosipm.poly.Polynomial;
import io.sosipm.presolve.sparse.Structure;
import io.sosipm.rounding.Trial;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that was found about a minimisation or a program.
 *
 * @param attempt the solve behind the verdict, or else the last one
 * @param shortfall what kept an open verdict from being more
 * @param unknowns those that were proved, or else those of the best iterate
 * @param certificate the text of the one that was asked for, with what it says
 */
public record Findings(
    Relaxed relaxed,
    Verdict verdict,
    Optional<Trial> attempt,
    Outcome shortfall,
    Map<String, Polynomial> unknowns,
    Points points,
    Optional<Written> certificate) {
  /**
   * The relaxation behind the verdict.
   *
   * @param order the highest of its certificates
   * @param contradiction why it has no certificate, where exact arithmetic alone shows that
   */
  public record Relaxed(
      Conditions conditions, int order, Structure structure, Optional<String> contradiction) {}

  /** The conditions behind the verdict. */
  public Conditions conditions() {
    return relaxed.conditions;
  }

  static Map<String, Polynomial> unknowns(
      Conditions conditions, Verdict verdict, Optional<Trial> attempt) {
    if (conditions.isBound()
        || verdict.kind() == Verdict.Kind.INFEASIBLE
        || verdict.kind() == Verdict.Kind.NO_CERTIFICATE) {
      return Map.of();
    }
    return verdict.proved()
        ? verdict.solution().orElseThrow().unknowns()
        : attempt.map(Trial::unknowns).orElse(Map.of());
  }

  /**
   * A minimisation's feasible points.
   *
   * @param minimizers those that attain the bound; none if it is not tight
   * @param complete whether the judge has shown that there are no others
   */
  public record Points(
      Optional<Witness> best, List<List<BigDecimal>> minimizers, boolean complete) {
    static final Points NONE = new Points(Optional.empty(), List.of(), false);
  }

  /** A certificate, and the text of its file. */
  public record Written(Certificate content, String text) {}
}
