package io.sosipm.solve;

import io.sosipm.conditions.Domain;
import io.sosipm.conic.Block;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.frames.Framing;
import io.sosipm.judge.Judge;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Vectors;
import io.sosipm.locate.Moments;
import io.sosipm.locate.Objective;
import io.sosipm.locate.Survey;
import io.sosipm.locate.Witness;
import io.sosipm.model.InputException;
import io.sosipm.presolve.Presolved;
import io.sosipm.relax.Relaxation;
import io.sosipm.rounding.Attempt;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What to try after an attempt that did not settle the matter: another base, other frames, or other
 * units. Each is the same relaxation, and differs only in the digits that floating point keeps of
 * it.
 */
final class Tactics {
  /**
   * How the first frames are stretched where no set confines them, and which size of solution is
   * assumed.
   */
  private record Variant(double stretch, double quantile) {}

  private record Choice(Framing framing, double quantile) {}

  private static final List<Variant> VARIANTS =
      List.of(
          new Variant(4, 1),
          new Variant(0.25, 0),
          new Variant(1, 1),
          new Variant(1, 0),
          new Variant(16, 0.5),
          new Variant(2, 0.5),
          new Variant(128, 0.5),
          new Variant(1.0 / 32, 0.5));

  /** A new base must make some condition's known part this many times smaller. */
  private static final double ABSORBED = 100;

  /** A condition whose values are up to this many times what matters costs few digits. */
  private static final double HARMLESS = 300;

  private static final int MOST_ABSORPTIONS = 5;
  private static final int MOST_WIDENINGS = 3;
  private static final int ZOOMS_IN_A_ROW = 4;
  private static final double LEAST_RADIUS = 0.2;

  /** Moments that put the mass this many half-widths away are noise. */
  private static final double FARTHEST = 1e4;

  private final Presolved first;
  private final Judge judge;
  private final Function<Presolved, Optional<Relaxation.Rows>> rows;
  private final Optional<Scout> scout;
  private final List<Choice> considered = new ArrayList<>();
  private final List<Relaxation> tried = new ArrayList<>();
  private int widenings;
  private int zooms;

  Tactics(
      Presolved first,
      Judge judge,
      Optional<Scout> scout,
      Function<Presolved, Optional<Relaxation.Rows>> rows) {
    this.rows = rows;
    this.first = first;
    this.judge = judge;
    this.scout = scout;
  }

  /**
   * The next relaxation that is unlike those before it.
   *
   * @param suspect whether the last attempt converged and yet has no proof, as when it fails
   *     outside its frame
   */
  Optional<Relaxation> next(Attempt last, boolean suspect) {
    tried.add(last.relaxation());
    Framing here = last.presolved().framing();
    Optional<Relaxation> next =
        relax(() -> scout.map(s -> s.holdingBestPoints(here)).orElse(here), 0.5);
    if (next.isEmpty()) {
      next = relax(() -> first.framing().moved(Reframing::uncollapsed), 0.5);
    }
    if (next.isEmpty() && suspect && widenings < MOST_WIDENINGS) {
      next = relax(() -> here.moved(this::widened), 0.5);
      widenings++;
    }
    if (next.isEmpty() && zooms < ZOOMS_IN_A_ROW && !last.solution().blocks().isEmpty()) {
      next =
          relax(() -> here.moved(site -> aroundLowest(last, site)), 0.5)
              .or(() -> relax(() -> here.moved(site -> aroundMoments(last, site)), 0.5));
      zooms++;
    }
    for (int k = 0; k < VARIANTS.size() && next.isEmpty(); k++) {
      Variant variant = VARIANTS.get(k);
      next =
          relax(
              () ->
                  first
                      .framing()
                      .moved(
                          site -> Reframing.stretched(site, site.open()::get, variant.stretch())),
              variant.quantile());
      zooms = ZOOMS_IN_A_ROW - 1;
    }
    return next;
  }

  private Optional<Relaxation> relax(Supplier<Framing> choice, double quantile) {
    try {
      Framing framing = choice.get();
      // A level has no other units, and no other base.
      if (scout.isPresent()
          ? tried.stream().anyMatch(old -> old.presolved().framing().isNear(framing))
          : considered.stream()
              .anyMatch(old -> old.quantile() == quantile && old.framing().isNear(framing))) {
        return Optional.empty();
      }
      considered.add(new Choice(framing, quantile));
      Presolved moved = first.in(framing);
      return rows.apply(moved)
          .map(kind -> absorbing(Relaxation.of(moved, kind, quantile)))
          .filter(fresh -> tried.stream().noneMatch(old -> areAlike(old, fresh)));
    } catch (InputException | NumericalException beyondDoubles) {
      return Optional.empty();
    }
  }

  private static boolean areAlike(Relaxation a, Relaxation b) {
    return a.presolved().framing().isNear(b.presolved().framing())
        && IntStream.range(0, a.parts().size())
            .allMatch(
                j -> Math.abs(Math.log(a.parts().get(j).scale() / b.parts().get(j).scale())) < 2);
  }

  /**
   * Subtracts exactly what the unknowns can match of the known parts, while that shrinks them much.
   */
  private Relaxation absorbing(Relaxation start) {
    Relaxation relaxation = start;
    for (int round = 0; round < MOST_ABSORPTIONS && scout.isEmpty(); round++) {
      List<Block> blocks = relaxation.conic().blocks();
      double[] right = new double[relaxation.conic().freeCount()];
      blocks.forEach(block -> block.f().addTransposeTimes(1, block.b(), right));
      double[] z = relaxation.conic().solveNormal(right);
      double before =
          blocks.stream().mapToDouble(block -> Vectors.maxAbs(block.b())).max().orElse(0);
      double after =
          blocks.stream()
              .mapToDouble(block -> Vectors.maxAbs(Vectors.plus(block.b(), -1, block.f().times(z))))
              .max()
              .orElse(0);
      if (!(ABSORBED * after < before)) {
        break;
      }
      relaxation = relaxation.from(z);
    }
    return relaxation;
  }

  /**
   * As much wider as an unproved answer's confirmation asks, where no box is known to hold the set.
   */
  private Frame widened(Framing.Site site) {
    Optional<List<Bounds>> box = judge.enclosure(site.condition());
    return Reframing.stretched(
        site, j -> box.filter(ranges -> !ranges.get(j).isFinite()).isPresent(), Judge.WIDER);
  }

  /**
   * Closely around the points where a condition is tight, if its large values elsewhere cost
   * digits.
   */
  private Frame aroundLowest(Attempt attempt, Framing.Site site) {
    int block = blockOf(attempt, site);
    if (block < 0 || !attempt.hasIterate()) {
      return site.frame();
    }
    Domain domain = site.condition().domain();
    double scale = attempt.relaxation().parts().get(block).scale();
    if (scout.isPresent()) {
      double least =
          scout.get().survey().best().map(Witness::value).orElse(Double.POSITIVE_INFINITY);
      double doubt = 10 * Math.max(attempt.error(), -attempt.cost() - least);
      List<Witness> best = scout.get().bestPoints(Math.min(doubt, 1e-6 * scale));
      return best.isEmpty() || best.get(0).value() > doubt - attempt.cost()
          ? site.frame()
          : Reframing.around(
              scout.get().survey().objective(),
              best,
              Math.max(1, Math.abs(best.get(0).value())),
              domain);
    }
    double worth =
        Math.abs(attempt.chebyshevMoments(block)[0]) * attempt.relaxation().costScale() / scale;
    double unit = worth > 0 ? Math.max(1, Math.abs(attempt.cost())) / worth : 1;
    Objective slack =
        Objective.of(
            site.condition().expression().evaluate(attempt.draft().unknowns()), site.frame());
    if (slack.scale() < HARMLESS * unit) {
      return site.frame();
    }
    Survey survey = new Survey(domain, slack);
    survey.scatter(1);
    List<Witness> best =
        survey.nearBest(1e-6 * slack.scale()).stream()
            .filter(point -> point.distanceFrom(site.frame()) < FARTHEST)
            .toList();
    return best.isEmpty() ? site.frame() : Reframing.around(slack, best, unit, domain);
  }

  /** The dual solution is a would-be measure on the points where a condition is tight, or fails. */
  private static Frame aroundMoments(Attempt attempt, Framing.Site site) {
    int block = blockOf(attempt, site);
    if (block < 0) {
      return site.frame();
    }
    double[] values = attempt.chebyshevMoments(block);
    Moments moments = attempt.moments(block);
    boolean sound =
        values[0] > 0
            && moments.isFinite()
            && IntStream.range(0, site.frame().size())
                .allMatch(j -> Math.abs(moments.mean(j)) + moments.deviation(j) < FARTHEST);
    return sound
        ? Reframing.around(site.frame(), moments, LEAST_RADIUS, site.condition().domain())
        : site.frame();
  }

  /** The block of a site that has variables, or −1. */
  private static int blockOf(Attempt attempt, Framing.Site site) {
    List<Relaxation.Part> parts = attempt.relaxation().parts();
    return IntStream.range(0, site.frame().size() == 0 ? 0 : parts.size())
        .filter(j -> parts.get(j).condition().index() == site.condition().index())
        .findFirst()
        .orElse(-1);
  }
}
