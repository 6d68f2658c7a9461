package io.sosipm.conditions.sparse;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.UnknownSpace;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.exact.LinearForm;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.SparseTerms;
import io.sosipm.model.Expression;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.hipparchus.fraction.BigFraction;

/** Conditions written out in frames, with a column for each coefficient of an unknown. */
public final class Expansion {
  /** Above this degree, an unknown is made of Chebyshev polynomials. */
  private static final int POWERS_UP_TO = 8;

  /**
   * A condition that asks for something.
   *
   * @param columns what each coefficient adds; the known part is that of {@link
   *     LinearForm#CONSTANT}
   */
  public record Part(Condition condition, FramedSet set, SortedMap<Integer, SparseTerms> columns) {
    /** The elements of all columns. */
    public List<Monomial> elements() {
      Set<Monomial> all = new LinkedHashSet<>();
      columns.values().forEach(column -> all.addAll(column.elements()));
      return List.copyOf(all);
    }

    public int degree() {
      return columns.values().stream()
          .flatMap(column -> column.elements().stream())
          .mapToInt(set.grading()::degree)
          .max()
          .orElse(0);
    }
  }

  private record Coordinates(int first, List<Polynomial> basis) {}

  private final Conditions conditions;
  private final Map<Unknown, Coordinates> unknowns = new LinkedHashMap<>();
  private final List<Part> parts = new ArrayList<>();
  private final LinearForm cost = new LinearForm();

  /**
   * Writes conditions out.
   *
   * @param sets by the conditions' indices; those with an empty set are left out
   */
  public Expansion(Conditions conditions, SortedMap<Integer, FramedSet> sets) {
    this.conditions = conditions;
    Map<Unknown, List<Frame>> frames = new HashMap<>();
    sets.forEach(
        (index, set) ->
            conditions
                .list()
                .get(index)
                .expression()
                .unknowns()
                .forEach(
                    unknown ->
                        frames
                            .computeIfAbsent(unknown, key -> new ArrayList<>())
                            .add(set.frame())));
    int count = 0;
    for (Unknown unknown : conditions.program().unknowns()) {
      Frame frame = Frame.gathered(unknown.arguments(), frames.getOrDefault(unknown, List.of()));
      List<Polynomial> basis =
          new UnknownSpace(unknown)
              .basis(frame, unknown.degree() <= POWERS_UP_TO ? Basis.MONOMIAL : Basis.CHEBYSHEV);
      unknowns.put(unknown, new Coordinates(count, basis));
      count += basis.size();
    }
    sets.forEach(
        (index, set) -> {
          Condition condition = conditions.list().get(index);
          SortedMap<Integer, SparseTerms> columns = new TreeMap<>();
          columns(condition.expression()).forEach((k, column) -> columns.put(k, set.pull(column)));
          parts.add(new Part(condition, set, columns));
        });
    columns(conditions.cost()).forEach((k, column) -> cost.add(k, column.constantValue()));
  }

  /**
   * Whether conditions can be written out so. An identity on equations would need multipliers in
   * exact numbers.
   */
  public static boolean suits(Conditions conditions) {
    return conditions.list().stream()
        .noneMatch(each -> each.isIdentity() && !each.domain().equations().isEmpty());
  }

  /**
   * The box for a condition's {@link FramedSet}, given one that holds its set. An identity holds as
   * it is written.
   */
  public static List<Bounds> box(Condition condition, List<Bounds> enclosure) {
    return condition.isIdentity() ? Collections.nCopies(enclosure.size(), Bounds.ALL) : enclosure;
  }

  private Map<Integer, Polynomial> columns(Expression expression) {
    Map<Integer, Polynomial> columns =
        new TreeMap<>(Map.of(LinearForm.CONSTANT, expression.knownPart()));
    for (Unknown unknown : expression.unknowns()) {
      Coordinates own = Objects.requireNonNull(unknowns.get(unknown));
      for (int k = 0; k < own.basis.size(); k++) {
        columns.put(own.first + k, expression.contribution(unknown, own.basis.get(k)));
      }
    }
    return columns;
  }

  public Conditions conditions() {
    return conditions;
  }

  public List<Part> parts() {
    return parts;
  }

  public LinearForm cost() {
    return cost;
  }

  /** The unknowns with these coefficients. */
  public Map<String, Polynomial> unknowns(IntFunction<BigFraction> coefficient) {
    Map<String, Polynomial> values = new LinkedHashMap<>();
    unknowns.forEach(
        (unknown, own) ->
            values.put(
                unknown.name(),
                UnknownSpace.combination(own.basis, k -> coefficient.apply(own.first + k))));
    return values;
  }
}
