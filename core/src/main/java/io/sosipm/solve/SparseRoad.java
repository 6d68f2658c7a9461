package io.sosipm.solve;

import io.sosipm.conditions.sparse.Expansion;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.ipm.Outcome;
import io.sosipm.judge.Judge;
import io.sosipm.judge.Verdict;
import io.sosipm.model.InputException;
import io.sosipm.presolve.sparse.Patterns;
import io.sosipm.presolve.sparse.SparseFraming;
import io.sosipm.rounding.sparse.PatternSeparation;
import io.sosipm.rounding.sparse.SparseAttempt;
import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * The way from one kind of pattern to a verdict: solve, show the judge what came of it, and try
 * another frame if need be.
 */
final class SparseRoad implements Way {
  private static final int MOST_ATTEMPTS = 4;

  /** Beyond so many flops of an iteration, there is one more attempt only. */
  private static final double DEAR = 1e11;

  private final SolveContext context;
  private final Judge judge;
  private final SparseSetup first;
  private final Optional<SparseScout> scout;
  private final boolean aside;
  private final SparseAdvocate advocate;
  private final List<SparseSetup> setups = new ArrayList<>();
  private Optional<SparseRoad> directions = Optional.empty();
  private Optional<SparseRoad> requirements = Optional.empty();

  /**
   * Prepares the way; nothing is solved yet.
   *
   * @param aside whether it is for a side question, which is not logged
   */
  SparseRoad(
      SolveContext context,
      Judge judge,
      SparseSetup first,
      Optional<SparseScout> scout,
      boolean aside) {
    this.context = context;
    this.judge = judge;
    this.first = first;
    this.scout = scout;
    this.aside = aside;
    advocate = new SparseAdvocate(context, judge);
  }

  SparseRoad travel() {
    try {
      Optional<SparseSetup> next = Optional.of(first);
      while (next.isPresent() && context.stop().isEmpty()) {
        next = attempt(next.get());
      }
      if (!verdict().proved() && context.stop().isEmpty()) {
        context.during("proof", advocate::roundExactly);
      }
      if (scout.isPresent()
          && context.stop().isEmpty()
          && (!verdict().proved() || verdict().kind() == Verdict.Kind.NO_CERTIFICATE)) {
        scout.get().seekDescent(judge, first);
      }
    } catch (Interruption.Stopped stopped) {
      // What the judge has established stands.
    }
    return this;
  }

  /** Solves once, and gives what to try next. */
  private Optional<SparseSetup> attempt(SparseSetup setup) {
    if (setup.patterns().thinned()) {
      advocate.seekOnlySolutions();
    }
    if (setup.form().isEmpty()) {
      context.during(
          "proof",
          () -> advocate.refute(Stream.of(PatternSeparation.ofContradiction(setup.reduction()))));
      return Optional.empty();
    }
    if (setup.form().get().relaxation().merged().isLoose()) {
      seekRay();
      return Optional.empty();
    }
    setups.add(setup);
    SparseAttempt attempt =
        advocate.solve(
            setup.form().get(),
            aside,
            iterate -> scout.ifPresent(each -> each.explore(iterate, setup.patterns(), judge)));
    if (attempt.outcome() == Outcome.DUAL_INFEASIBLE
        && scout.flatMap(SparseScout::best).isEmpty()) {
      seekRay();
    } else if (scout.isPresent()
        && !verdict().proved()
        && setups.size() == 1
        && !scout.get().attains(attempt)) {
      scout.get().seekDescent(judge, setup);
    }
    boolean proved =
        verdict().proved()
            || directions.filter(road -> road.verdict().solution().isPresent()).isPresent();
    return proved || setups.size() >= (aside || setup.flops() > DEAR ? 2 : MOST_ATTEMPTS)
        ? Optional.empty()
        : context.timed("setup", () -> reframed(attempt));
  }

  /**
   * The first of these frames that is new: one that ignores huge ranges, one around a
   * minimisation's best point, where doubles keep the most digits, and a wider or a narrower one.
   * No answer stands without a proof, since doubles cannot see a faint slope.
   */
  private Optional<SparseSetup> reframed(SparseAttempt attempt) {
    Patterns last = setups.get(setups.size() - 1).patterns();
    List<Expansion.Part> parts = last.expansion().parts();
    BigFraction factor =
        new BigFraction(Judge.WIDER).pow(attempt.hasIterate() || setups.size() == 1 ? 1 : -2);
    return Stream.<Function<Expansion.Part, FramedSet>>of(
            part ->
                setups.size() > 1
                    ? part.set()
                    : SparseFraming.withoutHugeRanges(part.condition(), part.set().box())
                        .orElse(part.set()),
            part ->
                scout
                    .filter(each -> attempt.hasIterate())
                    .map(each -> each.closer(attempt, last))
                    .orElse(part.set()),
            part -> SparseFraming.stretched(part.condition(), part.set(), factor))
        .map(move -> parts.stream().map(move).toList())
        .filter(sets -> !isTried(sets))
        .findFirst()
        .flatMap(
            sets -> {
              SortedMap<Integer, FramedSet> byIndex = new TreeMap<>();
              parts.forEach(
                  part -> byIndex.put(part.condition().index(), sets.get(byIndex.size())));
              return affordable(
                  new Expansion(judge.conditions(), byIndex),
                  scout.flatMap(SparseScout::best).isPresent());
            });
  }

  private boolean isTried(List<FramedSet> sets) {
    return setups.stream()
        .map(setup -> setup.patterns().expansion().parts())
        .anyMatch(
            parts ->
                IntStream.range(0, sets.size())
                    .allMatch(k -> parts.get(k).set().frame().equals(sets.get(k).frame())));
  }

  /** Only a feasible point can show that thinning has lost nothing. */
  private Optional<SparseSetup> affordable(Expansion expansion, boolean thin) {
    try {
      Patterns patterns =
          Patterns.of(expansion, first.patterns().rung(), first.patterns().orders());
      return Optional.of(
              SparseSetup.of(
                  thin ? patterns.withoutIdleWeights() : patterns, context.brief().chooser()))
          .filter(setup -> setup.plan().fits());
    } catch (InputException tooLarge) {
      return Optional.empty();
    }
  }

  /** A direction of endless gain, and for a program then a solution to start from. */
  private void seekRay() {
    if (judge.conditions().hasObjective()
        && directions().verdict().solution().isPresent()
        && !judge.conditions().isBound()
        && requirements.isEmpty()) {
      requirements = Optional.of(side(judge.ofRequirements()));
    }
  }

  @Override
  public SparseRoad directions() {
    if (directions.isEmpty()) {
      boolean loose =
          !judge.conditions().isBound()
              && first.form().filter(form -> form.relaxation().merged().isLoose()).isPresent();
      directions =
          Optional.of(
              side(
                  judge.ofDirections(
                      loose && Expansion.suits(judge.conditions().directions(true)))));
    }
    return directions.get();
  }

  private SparseRoad side(Judge other) {
    Optional<SparseSetup> setup =
        context.timed(
            "setup",
            () -> affordable(SparseSetup.expansion(other, first.patterns().rung()), false));
    SparseRoad road = new SparseRoad(context, other, setup.orElse(first), Optional.empty(), true);
    return setup.isPresent() ? road.travel() : road;
  }

  @Override
  public Judge judge() {
    return judge;
  }

  @Override
  public Optional<SparseRoad> requirements() {
    return requirements;
  }

  SparseAdvocate advocate() {
    return advocate;
  }

  /** The solve behind the verdict's value, or else the last one. */
  Optional<SparseAttempt> source() {
    return setups.isEmpty() || advocate.attempts().isEmpty()
        ? Optional.empty()
        : Optional.of(advocate.attempts().get(sourceNumber()));
  }

  /** The patterns of that solve. */
  SparseSetup setup() {
    return source().isPresent() ? setups.get(sourceNumber()) : first;
  }

  private int sourceNumber() {
    return verdict().value().map(Verdict.Value::attempt).orElse(advocate.attempts().size() - 1);
  }
}
