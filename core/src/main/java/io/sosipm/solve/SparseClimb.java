package io.sosipm.solve;

import io.sosipm.presolve.sparse.Cliques;
import io.sosipm.presolve.sparse.Patterns;
import io.sosipm.presolve.sparse.Rung;
import io.sosipm.rounding.sparse.SparseAttempt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The steps of {@code --order auto} through patterns and orders. A fuller pattern comes first if it
 * is cheap. Then the cliques that need it are raised, for as long as that gains, and after that all
 * of them.
 */
final class SparseClimb {
  /** An iteration of up to so many flops is cheap, whatever the one before it has cost. */
  static final double CHEAP = 1e10;

  /** Otherwise a fuller pattern may cost so many times as much, and raised cliques so many. */
  private static final double FULLER = 2;

  private static final double GROWTH = 8;

  /** No step has more flops in an iteration, unless the user has named the highest order. */
  private static final double DEAREST = 1e12;

  private final SolveContext context;
  private final Ladder ladder;
  private final int highest;
  private final double dearest;

  /** The rungs that it may use, the fullest first. */
  private final List<Rung> rungs;

  SparseClimb(SolveContext context, Ladder ladder, Patterns first) {
    this.context = context;
    this.ladder = ladder;
    OptionalInt named = context.brief().maxOrder();
    highest = named.orElse(first.order() + Journey.climb(first.expansion().conditions()));
    dearest = named.isPresent() ? Double.POSITIVE_INFINITY : DEAREST;
    rungs =
        new ArrayList<>(
            (first.rung().isWhole() ? Stream.of(first.rung()) : Rung.LADDER.stream())
                .filter(rung -> rung.joined() == first.rung().joined())
                .filter(
                    rung ->
                        context.brief().thinning().asked().stream()
                            .allMatch(kind -> kind == rung.kind()))
                .toList());
    Collections.reverse(rungs);
  }

  /**
   * The step after a road.
   *
   * @param gained whether that road has narrowed the gap
   */
  Optional<SparseSetup> after(SparseRoad road, boolean gained) {
    SparseSetup here = road.setup();
    Patterns patterns = here.patterns();
    Patterns.Orders orders = patterns.orders();
    List<Rung> fuller = rungs.subList(0, rungs.indexOf(patterns.rung()));
    double cheap = Math.max(CHEAP, FULLER * here.flops());
    boolean mayRise =
        orders.lowest()
            || patterns.expansion().conditions().roughOrder() + orders.raise() < highest;
    return fullest(here, fuller, orders, cheap)
        .or(
            () ->
                road.source()
                    .filter(
                        attempt ->
                            gained
                                && patterns.expansion().conditions().isBound()
                                && attempt.hasIterate()
                                && !patterns.rung().isWhole())
                    .flatMap(attempt -> raised(here, attempt, cheap)))
        .or(
            () ->
                orders.lowest()
                    ? at(here, orders.level(), cheap, dearest)
                    : fullest(here, fuller, orders, GROWTH * cheap))
        .or(
            () ->
                mayRise
                    ? at(
                        here,
                        orders.lowest() && patterns.order() < highest
                            ? orders.level().level()
                            : orders.level(),
                        cheap,
                        dearest)
                    : Optional.empty());
  }

  /** As many of the cliques that need it as can be afforded. */
  private Optional<SparseSetup> raised(SparseSetup here, SparseAttempt attempt, double cheap) {
    List<Cliques.Clique> demands =
        context.timed("setup", () -> Raising.of(attempt, here.patterns(), highest));
    Optional<SparseSetup> next = Optional.empty();
    for (int count = demands.size(); count > 0 && next.isEmpty(); count /= 3) {
      next =
          at(
              here,
              here.patterns().orders().with(demands.subList(0, count)),
              cheap,
              Math.max(CHEAP, GROWTH * here.flops()));
    }
    return next;
  }

  /** At other orders: the fullest pattern if it is cheap, and else the sparsest. */
  private Optional<SparseSetup> at(
      SparseSetup here, Patterns.Orders orders, double cheap, double most) {
    return Optional.of(rungs.get(0))
        .filter(rung -> rungs.size() > 1)
        .flatMap(rung -> ladder.setup(rung, orders, Math.min(cheap, dearest)))
        .or(() -> ladder.setup(rungs.get(rungs.size() - 1), orders, Math.min(most, dearest)))
        .filter(setup -> !setup.shape().equals(here.shape()));
  }

  /** The first of some rungs that is cheap enough, unless it changes nothing. */
  private Optional<SparseSetup> fullest(
      SparseSetup here, List<Rung> candidates, Patterns.Orders orders, double flops) {
    for (Rung rung : candidates) {
      Optional<SparseSetup> next = ladder.setup(rung, orders, Math.min(flops, dearest));
      if (next.isPresent()) {
        return next.filter(setup -> !setup.shape().equals(here.shape()));
      }
    }
    return Optional.empty();
  }
}
