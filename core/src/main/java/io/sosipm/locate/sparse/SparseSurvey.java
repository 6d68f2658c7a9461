package io.sosipm.locate.sparse;

import io.sosipm.conditions.Domain;
import io.sosipm.conditions.sparse.Expansion;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.LinearForm;
import io.sosipm.exact.Rationals;
import io.sosipm.linalg.Vectors;
import io.sosipm.locate.DescentSearch;
import io.sosipm.locate.Witness;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * The feasible points of a minimisation in very many variables, over all its patterns and frames.
 */
public final class SparseSurvey {
  /**
   * The first ρ, over the largest multiplier, of a descent that is to stay near its start, and of
   * one that may roam.
   */
  private static final double STIFF = 100;

  private static final double SOFT = 3;
  private static final int STEPS = 800;
  private static final int MOST_DRAWS = 24;
  private static final int LEAST_DRAWS = 2;

  /** So many descents in a row, two of each kind, that all end at the best value are enough. */
  private static final int AGREEING = 8;

  /** The flops for further draws; a tenth of them once the target is reached. */
  private static final double BUDGET = 4e9;

  private static final int MOST_POINTS = 64;

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Witness> witnesses = new ArrayList<>();
  private final List<double[]> runaways = new ArrayList<>();
  private Terrain terrain;
  private SparseCheck substitution;

  /** How many of the last descents in a row have ended at the best value. */
  private int agreeing;

  /** A survey that has found nothing yet, and works in the frame of a minimisation's one part. */
  public SparseSurvey(Expansion.Part part) {
    terrain = terrain(part);
    substitution = new SparseCheck(terrain);
  }

  private static Terrain terrain(Expansion.Part part) {
    FramedSet set = part.set();
    return new Terrain(
        set.matrices().isEmpty()
            ? set
            : new FramedSet(set.domain().scalar(), set.box(), set.frame(), set.basis()),
        part.condition().expression().knownPart(),
        Objects.requireNonNull(part.columns().get(LinearForm.CONSTANT)));
  }

  /** Works in the frame of another such part from now on. */
  public void moveTo(Expansion.Part part) {
    if (!part.set().frame().equals(terrain.set().frame())
        || part.set().basis() != terrain.set().basis()) {
      terrain = terrain(part);
      substitution = new SparseCheck(terrain);
    }
  }

  /**
   * Descends from points that are drawn from some moments, while that finds new ones at or below a
   * target value, and for a while if it finds none.
   *
   * @param multipliers guesses at a point, for the weights and then the equations
   * @param images a point and its mirror images
   * @param enough a value that needs no further draws, though it may be above the target
   */
  public void follow(
      Gluing moments,
      UnaryOperator<double[]> multipliers,
      Function<double[], List<double[]>> images,
      double target,
      double enough) {
    double spent = 0;
    agreeing = 0;
    List<double[]> tried = new ArrayList<>();
    for (int draw = 0, idle = 0;
        draw < (spent < BUDGET ? MOST_DRAWS : LEAST_DRAWS) && idle < 3;
        draw++) {
      double[] start = moments.draw(random, draw % 2 == 0 ? 0.5 : 0);
      boolean reached = best().filter(best -> best.value() <= target).isPresent();
      if (reached
          ? spent > BUDGET / 10
          : agreeing >= AGREEING || best().filter(best -> best.value() <= enough).isPresent()) {
        return;
      }
      boolean known =
          tried.stream().anyMatch(old -> Vectors.maxAbs(Vectors.plus(old, -1, start)) < 0.05);
      if (known && reached) {
        idle++;
        continue;
      }
      tried.addAll(images.apply(start));
      if (known) {
        Vectors.add(start, 1, random.doubles(start.length, -0.3, 0.3).toArray());
      }
      int before = minimizers(target).size();
      spent +=
          descend(
              start,
              terrain.multipliers(multipliers.apply(start), start),
              draw % 4 < 2 ? STIFF : SOFT,
              images);
      idle = reached && minimizers(target).size() == before ? idle + 1 : 0;
    }
  }

  /** Descends from the centre and from random points, for want of moments. */
  public void scatter() {
    for (int k = 0; k < 2 * LEAST_DRAWS; k++) {
      double reach = k == 0 ? 1e-3 : k * k;
      descend(
          random.doubles(terrain.set().size(), -reach, reach).toArray(),
          new double[terrain.constraints().size()],
          SOFT,
          List::of);
    }
  }

  /** Returns about the flops that it took. */
  private double descend(
      double[] start,
      double[] multipliers,
      double penalty,
      Function<double[], List<double[]>> images) {
    SparseDescent.End descent =
        SparseDescent.from(
            terrain, start, multipliers, penalty * Math.max(1, Vectors.maxAbs(multipliers)), STEPS);
    double[] end = descent.t();
    if (!(Vectors.maxAbs(end) < SparseDescent.ENDLESS)) {
      runaways.add(substitution.toUser(end));
    }
    Optional<Witness> found = substitution.check(end);
    double excess =
        found
            .map(
                point -> best().map(best -> (point.value() - best.value()) / tie(best)).orElse(0.0))
            .orElse(Double.POSITIVE_INFINITY);
    agreeing = excess > 1 ? 0 : excess < -1 ? 1 : agreeing + 1;
    if (found.isPresent() && excess <= 1) {
      witnesses.add(found.get());
      images.apply(end).stream()
          .skip(1)
          .forEach(image -> substitution.check(image).ifPresent(witnesses::add));
      witnesses.sort(Comparator.comparingDouble(Witness::value));
    }
    return descent.steps() * terrain.stepFlops();
  }

  private static double tie(Witness best) {
    return 1e-8 * Math.max(1, Math.abs(best.value())) + best.noise();
  }

  /** The point with the least objective. */
  public Optional<Witness> best() {
    return witnesses.stream().findFirst();
  }

  /**
   * The distinct points that are as good as the best one and at most a ceiling, in lexicographic
   * order.
   */
  public List<double[]> minimizers(double ceiling) {
    List<Witness> distinct = new ArrayList<>();
    for (Witness witness : witnesses) {
      Witness best = witnesses.get(0);
      if (distinct.size() < MOST_POINTS
          && witness.value() <= Math.min(ceiling, best.value() + tie(best))
          && distinct.stream().noneMatch(other -> areJoined(witness, other))) {
        distinct.add(witness);
      }
    }
    return distinct.stream().map(Witness::point).sorted(Arrays::compare).toList();
  }

  /** Whether two minimisers are one: very near, or with no hill between them. */
  private boolean areJoined(Witness a, Witness b) {
    double[] from = substitution.toFrame(a.point());
    double[] apart = Vectors.plus(substitution.toFrame(b.point()), -1, from);
    return Vectors.maxAbs(apart) < 1e-5
        || substitution
            .check(Vectors.add(from, 0.381966, apart))
            .filter(between -> between.value() <= Math.max(a.value(), b.value()) + tie(a))
            .isPresent();
  }

  /** Lines along which descents ran away. None is checked here. */
  public Stream<Map<String, Polynomial>> descents() {
    Domain domain = terrain.set().domain();
    List<BigFraction> origin =
        domain.ranges().stream().map(range -> range.clamp(BigFraction.ZERO)).toList();
    return runaways.stream()
        .filter(point -> Double.isFinite(Vectors.maxAbs(point)))
        .flatMap(
            point -> {
              double far = Math.sqrt(Vectors.maxAbs(point));
              List<BigFraction> base =
                  Arrays.stream(point)
                      .mapToObj(
                          x -> Rationals.rounded(Rationals.exactly(Math.abs(x) < far ? x : 0), -10))
                      .toList();
              return IntStream.of(1, 12, 5040)
                  .mapToObj(denominator -> DescentSearch.simplified(point, denominator))
                  .distinct()
                  .flatMap(
                      direction ->
                          Stream.of(origin, base)
                              .map(
                                  from -> DescentSearch.line(domain.variables(), from, direction)));
            });
  }
}
