package io.sosipm.certificate;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.UnknownSpace;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Grading;
import io.sosipm.model.Expression;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import io.sosipm.syntax.WorkBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;

/**
 * Conditions written out as a matrix: what each condition gains from each basis element of an
 * unknown, and from each multiple of one of its equations. Nothing is simplified.
 *
 * @param known the conditions and the cost when all unknowns are zero
 * @param degrees the degree of each condition
 */
public record Columns(Column known, List<Column> free, int[] degrees) {
  /** The terms that a column adds to each condition, by its index, and what it adds to the cost. */
  public record Column(Map<Integer, List<Term>> terms, BigFraction cost) {}

  /** Writes the conditions out in the bases of these spaces. */
  public static Columns of(Conditions conditions, List<Separation.Space> spaces) {
    int[] degrees = new int[spaces.size()];
    Column known = column(conditions.list(), spaces, degrees, Expression::knownPart, conditions);
    List<Column> free = new ArrayList<>();
    for (Unknown unknown : conditions.program().unknowns()) {
      List<Condition> users =
          conditions.list().stream()
              .filter(each -> each.expression().unknowns().contains(unknown))
              .toList();
      // Any basis would do; one like the spaces' keeps the columns sparse.
      List<Separation.Space> near =
          users.stream()
              .filter(each -> !each.variables().isEmpty())
              .map(each -> spaces.get(each.index()))
              .toList();
      Frame frame =
          Frame.gathered(unknown.arguments(), near.stream().map(Separation.Space::frame).toList());
      Basis basis = near.isEmpty() ? Basis.MONOMIAL : near.get(0).basis();
      for (Polynomial element : new UnknownSpace(unknown).basis(frame, basis)) {
        free.add(column(users, spaces, degrees, e -> e.contribution(unknown, element), conditions));
      }
    }
    for (Condition condition : conditions.list()) {
      addMultiples(condition, spaces.get(condition.index()), free);
    }
    return new Columns(known, free, degrees);
  }

  private static Column column(
      List<Condition> users,
      List<Separation.Space> spaces,
      int[] degrees,
      Function<Expression, Polynomial> part,
      Conditions conditions) {
    Map<Integer, List<Term>> terms = new TreeMap<>();
    for (Condition user : users) {
      Polynomial added = part.apply(user.expression());
      WorkBudget.spend(2000.0 * (1 + added.termCount()));
      degrees[user.index()] = Math.max(degrees[user.index()], Grading.degree(added));
      terms.put(user.index(), spaces.get(user.index()).terms(added));
    }
    return new Column(terms, part.apply(conditions.cost()).constantValue());
  }

  private static void addMultiples(Condition condition, Separation.Space space, List<Column> free) {
    Frame frame = space.frame();
    for (Polynomial equation : condition.domain().equations()) {
      Polynomial moved = frame.pull(equation);
      for (int[] alpha :
          condition.domain().grading().terms(2 * space.order() - equation.degree()).asList()) {
        List<Term> multiple =
            moved
                .times(frame.element(space.basis(), alpha))
                .terms(frame.variables(), space.basis());
        free.add(new Column(Map.of(condition.index(), multiple), BigFraction.ZERO));
      }
    }
  }
}
