package io.sosipm;

import io.sosipm.certificate.Certificate;
import io.sosipm.checkpoint.Checkpoints;
import io.sosipm.conditions.SearchedNumber;
import io.sosipm.exact.Rationals;
import io.sosipm.ipm.Outcome;
import io.sosipm.judge.Verdict;
import io.sosipm.model.Sense;
import io.sosipm.poly.Polynomial;
import io.sosipm.solve.Findings;
import io.sosipm.solve.NumberSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * Writes how the search for a number ended into a result. It claims the value that was found, and
 * never that no other is better: the program need not be monotone in the number.
 *
 * @param stop the limit that cut the search short, if any
 */
record SearchTranslation(
    Settings settings, ResultBuilder result, SearchedNumber searched, Optional<Outcome> stop) {
  void of(NumberSearch.Conclusion end) {
    // Each step that a resumed run passes through says so; the last tells where work went on.
    List<String> notes = new ArrayList<>(result.build().notes());
    List<String> resumed =
        notes.stream().filter(note -> note.startsWith(Checkpoints.RESUMED)).toList();
    notes.removeAll(resumed.subList(0, Math.max(0, resumed.size() - 1)));
    result.notes(notes);
    Findings findings = end.findings();
    if (end.value().isPresent()) {
      new Translation(settings, result).of(findings);
      solution(end, end.value().get());
    } else if (findings.conditions().program().unknowns().contains(searched.number())) {
      new Translation(settings, result).of(findings);
      result.addNote("That holds for every value of " + name() + ".");
    } else {
      fallShort(
          "None of the "
              + end.steps()
              + " values of "
              + name()
              + " that were tried has a solution that passed the check; others may have one.",
          "If you know where to look, give it both bounds, as in 2 <= " + name() + " <= 3.");
      if (settings.exact()) {
        result.exact(false);
      }
    }
    result.hasObjective(true);
  }

  private void solution(NumberSearch.Conclusion end, BigFraction value) {
    Verdict verdict = end.findings().verdict();
    Optional<Certificate> exact =
        end.findings().certificate().map(Findings.Written::content).filter(Certificate::exact);
    Map<String, Polynomial> unknowns = searched.with(value, result.build().unknowns());
    BigFraction objective = searched.objectiveAt(value);
    result.unknowns(unknowns).exactUnknowns(verdict.proved() ? unknowns : Map.of());
    exact.ifPresent(certificate -> result.exactBound(objective));
    double accuracy =
        end.bound()
            .or(end::excluded)
            .map(other -> searched.objectiveAt(other).subtract(objective).abs().doubleValue())
            .orElse(Double.NaN);
    result
        .bound(objective.doubleValue())
        .preciseBound(GoodDigits.of(objective, accuracy))
        .accuracy(accuracy);
    if (verdict.proved()) {
      provedBound(
          objective, Double.isNaN(accuracy) ? 1e-7 * objective.abs().doubleValue() : accuracy);
    }
    String found =
        "There is a solution with "
            + at(value)
            + (verdict.proved()
                ? ", and its unknowns are proved to meet each constraint as written."
                : ", but it is not proved: its unknowns miss no constraint by more than 100 times the tolerance"
                    + (result.build().checkedWithin().isEmpty() ? "." : " within checkedWithin."));
    if (stop.isPresent()) {
      fallShort(found + " The search for a better value had not ended.", "");
    } else if (end.bound().isPresent()) {
      result.message(
          found
              + " The bounds on "
              + name()
              + " allow nothing beyond "
              + Rationals.text(end.bound().get())
              + ".");
    } else if (end.excluded().isEmpty() && end.unsettled().isEmpty()) {
      fallShort(
          found + " The search ends at that size, so the objective may have no bound.",
          "If it has one, add a constraint that bounds " + name() + ".");
    } else {
      result.message(
          found
              + " It is the best that passed, of "
              + end.steps()
              + " values that were tried."
              + beyond(end));
    }
  }

  private void provedBound(BigFraction objective, double accuracy) {
    boolean least = searched.program().sense() == Sense.MINIMIZE;
    result.provedBound(
        least ? 0.0 - Rationals.below(objective.negate()) : Rationals.below(objective),
        (least
                ? GoodDigits.atLeast(objective, accuracy)
                : GoodDigits.atLeast(objective.negate(), accuracy).negate())
            .stripTrailingZeros());
  }

  private String beyond(NumberSearch.Conclusion end) {
    return end.unsettled().map(value -> " " + at(value) + " was not settled.").orElse("")
        + end.excluded()
            .map(value -> " It is proved that " + at(value) + " has none at this order.")
            .orElse(" No better value is proved to have none.")
        + " Nothing is claimed of other values.";
  }

  private void fallShort(String known, String advice) {
    Status status = Translation.status(Verdict.Kind.OPEN, stop.orElse(Outcome.STALLED));
    String message =
        stop.isEmpty()
            ? known + " " + advice
            : Explanation.cause(status) + " " + known + " " + Explanation.adviceOnLimit(status);
    result.status(status).unproved().message(message);
  }

  private String name() {
    return searched.number().name();
  }

  private String at(BigFraction value) {
    return name() + " = " + Rationals.text(value);
  }
}
