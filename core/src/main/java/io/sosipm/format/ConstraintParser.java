package io.sosipm.format;

import io.sosipm.model.Constraint;
import io.sosipm.model.Expression;
import io.sosipm.model.ExpressionMatrix;
import io.sosipm.model.InputException;
import io.sosipm.model.Requirement;
import io.sosipm.syntax.ExpressionParser;
import io.sosipm.syntax.Keyword;
import io.sosipm.syntax.Lexer;
import io.sosipm.syntax.LimitException;
import io.sosipm.syntax.Limits;
import io.sosipm.syntax.Token;
import io.sosipm.syntax.Token.Kind;
import io.sosipm.syntax.WorkBudget;
import java.util.ArrayList;
import java.util.List;

/** Reads a line of constraints: chains of relations, and the set that they hold on. */
final class ConstraintParser {
  private final Lexer lexer;
  private final FormParser forms;
  private final Arithmetic arithmetic;
  private final ExpressionParser<ExpressionMatrix> expressions;
  private final ReadingNotes notes;
  private final Arcs arcs;
  private int count;

  /** Sides with a relation between each two. */
  private record Chain(List<ExpressionMatrix> sides, List<Requirement> relations) {}

  ConstraintParser(FormParser forms) {
    this.forms = forms;
    lexer = forms.lexer();
    arithmetic = forms.arithmetic();
    expressions = forms.expressions();
    notes = forms.notes();
    arcs = new Arcs(arithmetic, forms.trigonometry());
  }

  /** Reads chains that commas separate. */
  List<Requirement> relations() {
    return list(false);
  }

  /** Whether the word "for" comes next. */
  boolean atDomain() {
    return at(Keyword.FOR);
  }

  private boolean at(Keyword keyword) {
    return Keyword.of(lexer.peek()) == keyword && !forms.hides(lexer.peek().text());
  }

  /** Reads "for" and the set after it. */
  List<Constraint> domain() {
    lexer.next();
    lexer.accept(Kind.LINE_END);
    List<Constraint> domain = new ArrayList<>();
    for (Requirement relation : list(true)) {
      domain.add(
          new Constraint(arithmetic.known(relation.expression(), "a 'for' set"), relation.kind()));
    }
    return domain;
  }

  /** Reads "each" within a set, which repeats the rest of the line. */
  private List<Requirement> repeated() {
    lexer.next();
    List<Requirement> all = new ArrayList<>();
    forms
        .loops()
        .eachLine(
            () -> {
              all.addAll(list(true));
              if (!lexer.at(Kind.LINE_END) && !lexer.at(Kind.END)) {
                throw lexer.unexpected("the end of the statement");
              }
            });
    return all;
  }

  private List<Requirement> list(boolean inDomain) {
    if (inDomain && at(Keyword.EACH)) {
      return repeated();
    }
    Chain last = chain(expressions.expression());
    List<Requirement> all = new ArrayList<>(last.relations());
    while (lexer.at(Kind.COMMA)) {
      Token comma = lexer.peek();
      boolean betweenDigits = lexer.atDecimalComma();
      lexer.next();
      if (inDomain && at(Keyword.EACH)) {
        all.addAll(repeated());
        break;
      }
      ExpressionMatrix first = expressions.expression();
      if (betweenDigits && (!isNumber(first) || !lexer.peek().kind().isRelation())) {
        throw lexer.decimalComma(comma);
      }
      Chain next = chain(first);
      boolean numbersCompared =
          isNumber(next.sides().get(1))
              || (isNumber(last.sides().get(0)) && last.sides().size() == 2);
      if (betweenDigits && numbersCompared) {
        throw lexer.decimalComma(comma);
      }
      checkSharedBounds(last, comma, next, inDomain);
      all.addAll(next.relations());
      last = next;
    }
    return all;
  }

  /** People write "0 <= x, y <= 1" for a square; as a list it is a quadrant. */
  private void checkSharedBounds(Chain left, Token comma, Chain right, boolean inDomain) {
    if (left.sides().size() > 2
        || right.sides().size() > 2
        || !isNumber(left.sides().get(0))
        || !isNumber(right.sides().get(1))
        || variables(left.sides().get(1)).equals(variables(right.sides().get(0)))) {
      return;
    }
    if (!inDomain) {
      throw lexer.error(
          comma, "this is ambiguous: do both bounds hold for both? Put each constraint on a line");
    }
    notes.add("A set such as 'a <= x, y <= b' was read as two bounds, one on each variable.");
  }

  private static List<List<String>> variables(ExpressionMatrix side) {
    return side.entries().stream().map(Expression::variables).toList();
  }

  private boolean isNumber(ExpressionMatrix side) {
    return arithmetic.asConstant(side) != null;
  }

  private Chain chain(ExpressionMatrix first) {
    if (forms.atIn() || (lexer.at(Kind.COMMA) && !lexer.atDecimalComma())) {
      return interval(first);
    }
    if (!lexer.peek().kind().isRelation()) {
      throw lexer.unexpected("<=, >= or == in this constraint");
    }
    List<ExpressionMatrix> sides = new ArrayList<>(List.of(first));
    Token firstRelation = lexer.peek();
    Kind direction = firstRelation.kind();
    while (lexer.peek().kind().isRelation()) {
      Token relation = lexer.next();
      if (relation.kind() != direction) {
        throw lexer.error(
            relation, "the relations of a chain must be alike, as in -1 <= x <= 1; use <=, >=, ==");
      }
      if (lexer.peek().kind().isRelation()) {
        throw lexer.error(relation, "this is no relation; the relations are <=, >= and ==");
      }
      if (relation.text().equals("≺") || relation.text().equals("≻")) {
        notes.add("Strict matrix inequalities were read as closed ones: ≺ as <<, and ≻ as >>.");
      }
      if (relation.text().equals("<") || relation.text().equals(">")) {
        notes.add("Strict inequalities were read as closed ones: < as <=, and > as >=.");
      }
      requireRoom(sides.size());
      sides.add(expressions.expression());
    }
    try {
      return new Chain(sides, relate(sides, direction));
    } catch (InputException e) {
      // A statement may have several matrices, on several lines.
      throw direction.isMatrixRelation() ? lexer.located(firstRelation, e) : e;
    }
  }

  /** Reads the rest of "x in [a, b]", or of "x, y in [a, b]". */
  private Chain interval(ExpressionMatrix first) {
    Token after = lexer.peek();
    List<ExpressionMatrix> members = new ArrayList<>(List.of(first));
    if (lexer.accept(Kind.COMMA)) {
      members.addAll(forms.arguments());
    }
    if (!forms.atIn()) {
      throw lexer.error(after, "expected <=, >= or == in this constraint, but found ','");
    }
    lexer.next();
    lexer.expect(Kind.OPEN_BRACKET, "a closed interval such as [0, 1]");
    ExpressionMatrix low = expressions.expression();
    lexer.expect(Kind.COMMA, "',' as in [0, 1]");
    ExpressionMatrix high = expressions.expression();
    lexer.expect(Kind.CLOSE_BRACKET, "']' after the two ends of the interval");
    List<Requirement> relations = new ArrayList<>();
    members.forEach(each -> relations.addAll(relate(List.of(low, each, high), Kind.AT_MOST)));
    return new Chain(List.of(low, first, high), relations);
  }

  private List<Requirement> relate(List<ExpressionMatrix> sides, Kind direction) {
    if (direction.isMatrixRelation() && sides.stream().allMatch(ExpressionMatrix::isScalar)) {
      return relate(sides, direction == Kind.BELOW ? Kind.AT_MOST : Kind.AT_LEAST);
    }
    List<Requirement> relations =
        new ArrayList<>(direction.isMatrixRelation() ? List.of() : arcs.of(sides, direction));
    boolean plain = relations.isEmpty();
    for (int i = 1; plain && i < sides.size(); i++) {
      ExpressionMatrix left = sides.get(i - 1);
      ExpressionMatrix right = sides.get(i);
      int entries = Math.max(left.entries().size(), right.entries().size());
      requireRoom(relations.size() + (direction.isMatrixRelation() ? 1 : entries));
      // A definition is stored anew in each constraint that uses it.
      WorkBudget.spend(200.0 * ((double) arithmetic.size(left) + arithmetic.size(right)));
      relations.addAll(compare(left, direction, right));
    }
    relations.forEach(each -> forms.trigonometry().polynomial(each.expression()));
    requireRoom(relations.size());
    count += relations.size();
    return relations;
  }

  private List<Requirement> compare(ExpressionMatrix left, Kind direction, ExpressionMatrix right) {
    if (direction.isMatrixRelation()) {
      MatrixOrder order = new MatrixOrder(arithmetic.cancellations());
      return direction == Kind.ABOVE ? order.above(left, right) : order.above(right, left);
    }
    List<Requirement> exact =
        switch (direction) {
          case AT_MOST -> right.atLeast(left);
          case AT_LEAST -> left.atLeast(right);
          default -> left.equalTo(right);
        };
    ExpressionMatrix differences =
        ExpressionMatrix.column(exact.stream().map(Requirement::expression).toList());
    return arithmetic.cancellations().inSum(differences, List.of(left, right)).entries().stream()
        .map(each -> new Requirement(each, exact.get(0).kind(), List.of(), ""))
        .toList();
  }

  private void requireRoom(int more) {
    if (count + more > Limits.CONSTRAINTS) {
      throw new LimitException(
          "there are more constraints than the limit of " + Limits.CONSTRAINTS);
    }
  }
}
