package io.sosipm.presolve;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.SizeLimits;
import io.sosipm.conic.Shape;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.LinearEquations;
import io.sosipm.exact.LinearForm;
import io.sosipm.frames.Framing;
import io.sosipm.frames.WideFraming;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/**
 * All that is done to conditions in exact arithmetic: their unknowns become coefficients,
 * identities are solved, cones are cut down to their faces, and coefficients without effect are
 * dropped.
 */
public final class Presolved {
  /** A pivot may be this many binary orders below the largest factor, if it causes less fill. */
  private static final int PIVOT_SLACK = 12;

  private final Conditions conditions;
  private final Framing framing;
  private final Coefficients coefficients;
  private final LinearEquations elimination = new LinearEquations(PIVOT_SLACK);
  private final int[] orders;

  /** For each identity, the multiplier of each equation of its set. */
  private final Map<Integer, List<Parametric>> multipliers = new HashMap<>();

  private final Optional<String> contradiction;
  private final List<Deduction> deductions;
  private final List<Inequality> inequalities;
  private final LinearForm cost;
  private final Independence independence;

  /** Reduces conditions, with the unknowns' bases and the points where the framing puts them. */
  public Presolved(Conditions conditions, Framing framing) {
    this(conditions, framing, PresolveMemory.NONE);
  }

  /** The same, with the parts that presolves of like conditions have left in a memory. */
  public Presolved(Conditions conditions, Framing framing, PresolveMemory memory) {
    this(conditions, framing, List.of(), memory, false);
  }

  /** Reduces conditions for wide arithmetic, in the frames of {@link WideFraming}. */
  public static Presolved wide(Conditions conditions, Framing framing) {
    return new Presolved(conditions, WideFraming.of(framing), List.of(), PresolveMemory.NONE, true);
  }

  private Presolved(
      Conditions conditions,
      Framing framing,
      List<Inequality> earlier,
      PresolveMemory memory,
      boolean anyDegree) {
    this.conditions = conditions;
    this.framing = framing;
    orders = new int[conditions.list().size()];
    coefficients = new Coefficients(conditions.program().unknowns(), framing);
    FacialReduction faces = new FacialReduction(elimination, framing, memory, anyDegree);
    Optional<String> clash = impose(faces, memory);
    inequalities = clash.isPresent() ? List.of() : faces.inequalities(earlier);
    contradiction = clash.isPresent() ? clash : faces.unmatched().map(Presolved::unmatched);
    deductions = faces.deductions();
    LinearForm stated = new LinearForm();
    coefficients
        .expand(conditions.cost())
        .columns()
        .forEach((k, p) -> stated.add(k, p.constantValue()));
    cost = elimination.reduce(stated);
    independence =
        conditions.isBound() && !inequalities.isEmpty()
            ? new Independence(List.of(0), false) // The constant is in no ideal that is left.
            : Independence.of(inequalities, cost, framing.frame());
  }

  /** Takes in every condition, and tells why there is no solution, if that shows. */
  private Optional<String> impose(FacialReduction faces, PresolveMemory memory) {
    Optional<String> clash = Optional.empty();
    for (Condition condition : conditions.list()) {
      if (condition.isVoid()) {
        continue;
      }
      Parametric polynomial = coefficients.expand(condition.expression(), memory);
      int own = conditions.orderOf(condition, polynomial.degree());
      orders[condition.index()] = own;
      if (!condition.isIdentity()) {
        faces.add(condition, polynomial, own, conditions.isBound());
      } else if (clash.isEmpty() && !requireIdentity(condition, polynomial, own)) {
        clash =
            Optional.of(
                "no values of the unknowns meet the identity of "
                    + condition.label()
                    + " and those before it");
      }
    }
    return clash.isPresent() ? clash : faces.run().map(Presolved::unmatched);
  }

  private static String unmatched(Condition condition) {
    return "no sum of squares can match the coefficients that " + condition.label() + " asks for";
  }

  /** On a set with equations h, the identity is e + Σ m h = 0 with free multipliers m. */
  private boolean requireIdentity(Condition condition, Parametric polynomial, int own) {
    Frame unit = Frame.unit(condition.variables());
    SortedMap<Integer, Polynomial> columns = new TreeMap<>(polynomial.columns());
    List<Parametric> ofEquations = new ArrayList<>();
    for (Polynomial equation : condition.domain().equations()) {
      Polynomial moved = framing.frame().pull(equation);
      SortedMap<Integer, Polynomial> multiplier = new TreeMap<>();
      for (int[] alpha : Exponents.total(unit.size(), 2 * own - equation.degree()).asList()) {
        multiplier.put(coefficients.extra(), unit.element(Basis.MONOMIAL, alpha));
      }
      multiplier.forEach((index, element) -> columns.put(index, moved.times(element)));
      ofEquations.add(new Parametric(multiplier));
    }
    multipliers.put(condition.index(), ofEquations);
    return elimination.require(
        new Parametric(columns).forms(unit.variables(), polynomial.basis()).values());
  }

  /** Upper bounds on the sizes of the standard form, in no time at all. */
  public static Shape fullShape(Conditions conditions) {
    List<Shape.OfBlock> blocks = new ArrayList<>();
    for (Condition each : conditions.admitted().list()) {
      if (!each.isIdentity()) {
        int free = SizeLimits.coefficients(each.expression().unknowns());
        blocks.add(Skeleton.fullShape(each.domain(), conditions.roughOrder(each), free));
      }
    }
    return new Shape(blocks, SizeLimits.coefficients(conditions.program().unknowns()));
  }

  /** The same conditions in other frames. */
  public Presolved in(Framing other) {
    return inequalities.stream()
            .allMatch(each -> other.frame(each.condition()).equals(framing.frame(each.condition())))
        ? this
        : new Presolved(conditions, other, inequalities, PresolveMemory.NONE, false);
  }

  /** What was reduced. */
  public Conditions conditions() {
    return conditions;
  }

  /** Where the points are. */
  public Framing framing() {
    return framing;
  }

  /** Why there is no certificate, where exact arithmetic alone shows it. */
  public Optional<String> contradiction() {
    return contradiction;
  }

  /** The steps by which faces were removed, in order. */
  public List<Deduction> deductions() {
    return deductions;
  }

  /** The order of a condition's certificate. */
  public int order(Condition condition) {
    return orders[condition.index()];
  }

  /** The highest order of an inequality's certificate. */
  public int order() {
    return conditions.list().stream()
        .filter(each -> !each.isIdentity())
        .mapToInt(this::order)
        .max()
        .orElse(0);
  }

  /** Whether the objective improves along a direction that no constraint sees. */
  public boolean objectiveIsLoose() {
    return independence.objectiveIsLoose();
  }

  /** The sizes of the standard form. */
  public Shape shape() {
    Set<Integer> kept = new HashSet<>(kept());
    List<Shape.OfBlock> blocks = new ArrayList<>();
    for (Inequality each : inequalities) {
      long free = each.polynomial().columns().keySet().stream().filter(kept::contains).count();
      blocks.add(each.skeleton().shape((int) free));
    }
    return new Shape(blocks, kept.size());
  }

  /** The inequalities that still ask for something. */
  public List<Inequality> inequalities() {
    return inequalities;
  }

  /** The cost, in the coefficients that are still free. */
  public LinearForm cost() {
    return cost;
  }

  /** The coefficients that become free variables of the standard form. */
  public List<Integer> kept() {
    return independence.kept();
  }

  /** The unknowns when the kept coefficients have these values. Identities hold exactly. */
  public Map<String, Polynomial> unknowns(Map<Integer, BigFraction> values) {
    return coefficients.unknowns(index -> elimination.formOf(index).at(values));
  }

  /**
   * The m with e + Σ m h = 0 that go with those unknowns, for the equations h of an identity's set.
   */
  public List<Polynomial> multipliers(Condition identity, Map<Integer, BigFraction> values) {
    return multipliers.getOrDefault(identity.index(), List.of()).stream()
        .map(each -> framing.frame().push(each.at(index -> elimination.formOf(index).at(values))))
        .toList();
  }
}
