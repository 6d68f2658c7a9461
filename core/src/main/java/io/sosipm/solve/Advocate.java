package io.sosipm.solve;

import io.sosipm.certificate.Certificate;
import io.sosipm.certificate.Rejection;
import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.ipm.Outcome;
import io.sosipm.judge.Estimate;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Verdict;
import io.sosipm.linalg.NumericalException;
import io.sosipm.relax.Relaxation;
import io.sosipm.rounding.Attempt;
import io.sosipm.rounding.DualSearch;
import io.sosipm.rounding.FloatRounding;
import io.sosipm.rounding.NoProof;
import io.sosipm.rounding.Prover;
import io.sosipm.rounding.Trial;
import io.sosipm.rounding.Variations;
import io.sosipm.syntax.WorkBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import org.hipparchus.fraction.BigFraction;

/** Makes the best case that it can of each iterate, and brings it before the judge. */
final class Advocate {
  /**
   * The margins of tightened solves: at most so much in scaled units, and this share of the cost's
   * margin.
   */
  private static final double[][] STEPS_BACK = {{1e-9, 0.002}, {1e-7, 0.03}, {1e-5, 0.5}};

  /** The same where any solution will do. */
  private static final double[] ROOMS = {1e-9, 1e-6};

  /** An iterate with a larger scaled error is not worth a search for its proof. */
  private static final double ROUGH = 1e-4;

  /** The limits of a search for a rational certificate that was not asked for. */
  private static final int MOST_EXACT_SEARCHES = 4;

  private static final int MOST_EXACT_POINTS = 3000;
  private static final double EXACT_WORK = 1e10;

  private final SolveContext context;
  private final Judge judge;
  private final FloatRounding rounding;

  /**
   * All solves in order, by the numbers in the judge's estimates; and those in doubles that have an
   * iterate.
   */
  private final List<Trial> trials = new ArrayList<>();

  private final List<Variations> heard = new ArrayList<>();

  private final WorkBudget exactWork = new WorkBudget(EXACT_WORK);
  private final DualSearch dual;
  private int exactSearches;

  Advocate(SolveContext context, Judge judge) {
    this.context = context;
    this.judge = judge;
    rounding = new FloatRounding(judge);
    dual = new DualSearch(judge);
  }

  DualSearch dual() {
    return dual;
  }

  List<Variations> heard() {
    return Collections.unmodifiableList(heard);
  }

  List<Trial> trials() {
    return Collections.unmodifiableList(trials);
  }

  /** Gives a solve its number. */
  int record(Trial trial) {
    trials.add(trial);
    return trials.size() - 1;
  }

  /** Reports an iterate of a solve that was cut short. */
  void mention(Variations variations) {
    judge.hear(estimate(variations));
  }

  /** Shows the judge an iterate as it is. */
  void present(Variations variations) {
    context.finishing(
        "judge",
        () -> {
          judge.examine(rounding.propose(variations.attempt().draft()), estimate(variations));
          return variations;
        });
  }

  private Estimate estimate(Variations variations) {
    Attempt attempt = variations.attempt();
    heard.add(variations);
    if (!attempt.hasBlocks() && !judge.conditions().isBound()) {
      // Equations alone have fixed the cost, exactly.
      BigFraction cost = attempt.presolved().cost().at(Map.of());
      judge.hearLimit(cost);
      return new Estimate(record(attempt), cost, 0, true, OptionalDouble.of(0));
    }
    boolean converged =
        !attempt.solution().outcome().stoppedShort()
            && attempt.scaledError() <= context.brief().tolerance();
    return new Estimate(record(attempt), attempt.cost(), attempt.error(), converged);
  }

  /** Whether an iterate may well be right, so that what it lacks is a proof. */
  boolean isPlausible(Attempt attempt) {
    if (!attempt.hasIterate()
        || !(attempt.scaledError() <= Math.max(ROUGH, context.brief().tolerance()))) {
      return false;
    }
    double margin = context.margin(attempt.cost());
    return attempt.relaxation().costScale() * attempt.solution().costError() <= margin
        && judge.isPossible(attempt.cost());
  }

  /**
   * Looks for what the judge still needs of a plausible iterate: a solution near it, and a limit.
   */
  void argue(Variations variations) {
    Attempt attempt = variations.attempt();
    double margin = context.margin(attempt.cost());
    double ceiling = attempt.cost() + 0.9 * margin;
    try {
      Runnable tightening = () -> tighten(variations, margin, ceiling);
      Runnable exactRounding = () -> roundExactly(variations);
      // Without a cost the iterate is as far inside as can be, so its lack of room points to a
      // face.
      boolean faceFirst =
          !judge.conditions().hasObjective()
              && attempt.relaxation().conic().points() <= Road.MANY_POINTS;
      for (Runnable way :
          faceFirst ? List.of(exactRounding, tightening) : List.of(tightening, exactRounding)) {
        if (!judge.hasSolutionUpTo(ceiling)) {
          way.run();
        }
      }
      if (!judge.hasSolutionUpTo(ceiling) && attempt.solution().outcome() == Outcome.OPTIMAL) {
        sharpen(variations);
      }
      Conditions conditions = judge.conditions();
      // A minimisation needs a limit only to refute a solve that claimed a better bound.
      boolean needed =
          conditions.isBound()
              ? judge.hasSolutionUpTo(ceiling) && judge.verdict().kind() == Verdict.Kind.OPEN
              : conditions.hasObjective();
      if (needed && !judge.hasLimitFrom(attempt.cost() - 0.5 * margin)) {
        dual.limit(variations, margin);
      }
    } catch (NoProof | NumericalException failed) {
      // The judge goes by what it has seen.
    }
  }

  /** Solves again with a margin, which leaves the Gram matrices room for their errors. */
  private void tighten(Variations variations, double margin, double ceiling) {
    Relaxation relaxation = variations.attempt().relaxation();
    Set<Integer> covered = new HashSet<>();
    relaxation.parts().stream()
        .filter(part -> rounding.isCovered(part.condition(), part.ansatz()))
        .forEach(part -> covered.add(part.condition().index()));
    Predicate<Condition> constant = condition -> covered.contains(condition.index());
    double price = variations.price(constant);
    double[] margins =
        price > 0
            ? Arrays.stream(STEPS_BACK)
                .skip(context.isDear(relaxation.conic().shape()) ? 1 : 0)
                .mapToDouble(step -> Math.min(step[0], step[1] * margin / price))
                .toArray()
            : ROOMS;
    // A matrix's solve is dear beside the digit that another one would gain.
    boolean matrices =
        relaxation.parts().stream()
            .anyMatch(part -> part.condition().domain().grading().selectors() > 0);
    for (int k = 0; matrices && k < margins.length - 1 && !judge.hasSolutionUpTo(ceiling); k++) {
      variations
          .shifted(margins[k], constant)
          .ifPresent(
              draft -> context.during("judge", () -> judge.examine(rounding.propose(draft))));
    }
    for (int k = 0; k < margins.length && !judge.hasSolutionUpTo(ceiling); k++) {
      variations
          .tightened(margins[k], constant)
          .ifPresent(
              draft -> context.during("judge", () -> judge.examine(rounding.propose(draft))));
    }
  }

  /** Where there is no such room, exact arithmetic may find the face that the solutions lie in. */
  private void roundExactly(Variations variations) {
    if (variations.attempt().relaxation().conic().points() > MOST_EXACT_POINTS) {
      judge.hearTooLargeToRound();
      return;
    }
    if (exactSearches++ >= MOST_EXACT_SEARCHES) {
      return;
    }
    try {
      exactWork.attempt(
          () -> {
            Certificate found = new Prover(variations).prove();
            return context.timed("judge", () -> Rejection.passes(() -> judge.examine(found)));
          });
    } catch (NoProof failed) {

      // An answer may stand without a proof.
    }
  }

  /**
   * An answer without a proof must survive a solve at the least tolerance, and gains by its small
   * errors.
   */
  private void sharpen(Variations variations) {
    Optional<Attempt> sharper = variations.sharpened();
    if (sharper.isPresent()) {
      present(variations.around(sharper.get()));
    } else {
      judge.hearRay();
    }
  }
}
