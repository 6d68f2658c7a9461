package io.sosipm.format;

import io.sosipm.model.ExpressionMatrix;
import io.sosipm.poly.Polynomial;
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
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hipparchus.fraction.BigFraction;

/** Reads the ranges and conditions of "sum", "prod" and "each", and repeats a passage over them. */
final class Loops {
  private static final double STEP_COST = 200;

  private sealed interface Clause {}

  private record Counter(Token index, List<Token> from, List<Token> to) implements Clause {}

  private record Filter(List<Token> comparison) implements Clause {}

  private final Lexer lexer;
  private final Namespace scope;
  private final Arithmetic arithmetic;
  private final ExpressionParser<ExpressionMatrix> expressions;

  Loops(
      Lexer lexer,
      Namespace scope,
      Arithmetic arithmetic,
      ExpressionParser<ExpressionMatrix> expressions) {
    this.lexer = lexer;
    this.scope = scope;
    this.arithmetic = arithmetic;
    this.expressions = expressions;
  }

  /**
   * Reads "e, i in 1..n, ..." and gives each value of e; or reads a lone vector, and gives each of
   * its entries.
   */
  void eachTerm(Consumer<ExpressionMatrix> terms) {
    List<Token> body = lexer.setAside(() -> atAny(Kind.COMMA, Kind.CLOSE, Kind.LINE_END));
    if (!lexer.at(Kind.COMMA)) {
      ExpressionMatrix vector = value(body);
      if (!vector.isVector()) {
        throw lexer.error(body.get(0), "this is " + vector + "; give ranges for its entries");
      }
      vector.entries().forEach(entry -> terms.accept(ExpressionMatrix.of(entry)));
      return;
    }
    if (lexer.atDecimalComma()) {
      throw lexer.decimalComma(lexer.peek());
    }
    lexer.next();
    run(clauses(), 0, body, () -> terms.accept(whole(body)));
  }

  /** Reads what follows "each", and has a parser read the rest of the line for all indices. */
  void eachLine(Runnable parser) {
    List<Clause> clauses = clauses();
    lexer.expect(Kind.COLON, "':' after the ranges, as in each i in 1..n: x[i] >= 0");
    lexer.forgetRelation();
    lexer.accept(Kind.LINE_END);
    if (lexer.at(Kind.END)) {
      throw lexer.unexpected("what to repeat");
    }
    List<Token> body = restOfLine();
    run(clauses, 0, body, parser);
  }

  /** Sets aside the rest of a statement, with a set that follows on the next line. */
  List<Token> restOfLine() {
    return lexer.setAside(
        new BooleanSupplier() {
          private boolean inHead;

          @Override
          public boolean getAsBoolean() {
            Token before = lexer.previous();
            if (before.kind() == Kind.COLON || (inHead && before.kind() == Kind.EQUAL)) {
              lexer.forgetRelation();
            }
            inHead = is(before, Keyword.LET) || (inHead && before.kind() != Kind.EQUAL);
            if (!lexer.at(Kind.LINE_END)) {
              return is(lexer.peek(), Keyword.SUBJECT_TO) && Keyword.endsExpression(lexer.peek());
            }
            return before.kind() != Kind.COLON
                && !is(before, Keyword.FOR)
                && !is(lexer.peekSecond(), Keyword.FOR);
          }
        });
  }

  private boolean is(Token token, Keyword keyword) {
    return Keyword.of(token) == keyword && !scope.hides(token.text());
  }

  /** The value of a passage that is one expression. */
  ExpressionMatrix value(List<Token> passage) {
    return lexer.reread(passage, () -> whole(passage));
  }

  private ExpressionMatrix whole(List<Token> passage) {
    ExpressionMatrix value = expressions.expression();
    lexer.expectEndOf(passage, "an operator or the end of the expression");
    return value;
  }

  private boolean atAny(Kind... kinds) {
    return List.of(kinds).contains(lexer.peek().kind());
  }

  private boolean atClauseEnd() {
    return atAny(Kind.COMMA, Kind.CLOSE, Kind.COLON, Kind.RANGE, Kind.LINE_END);
  }

  private List<Clause> clauses() {
    List<Clause> clauses = new ArrayList<>();
    List<String> indices = new ArrayList<>();
    do {
      if (clauses.size() == Limits.NESTING) {
        throw new LimitException("there are more ranges than the limit of " + Limits.NESTING);
      }
      if (lexer.at(Kind.NAME) && lexer.peekSecond().isIn()) {
        Token index = lexer.peek();
        if (indices.contains(index.text()) || index.text().contains("[")) {
          throw lexer.error(index, "each range needs a plain name of its own as its index");
        }
        indices.add(index.text());
        clauses.add(counter());
      } else if (clauses.isEmpty()) {
        throw lexer.unexpected("a range such as i in 1..n");
      } else {
        clauses.add(new Filter(lexer.setAside(this::atClauseEnd)));
      }
    } while (lexer.accept(Kind.COMMA));
    return clauses;
  }

  private Counter counter() {
    Token index = lexer.next();
    lexer.next();
    if (lexer.at(Kind.OPEN_BRACKET)) {
      throw lexer.error(lexer.peek(), "a range of whole numbers is written 1..n, without brackets");
    }
    List<Token> from = lexer.setAside(this::atClauseEnd);
    if (!lexer.accept(Kind.RANGE) && !lexer.accept(Kind.COLON)) {
      throw lexer.unexpected("'..' as in i in 1..n");
    }
    return new Counter(index, from, lexer.setAside(this::atClauseEnd));
  }

  private void run(List<Clause> clauses, int next, List<Token> body, Runnable parser) {
    if (next == clauses.size()) {
      lexer.reread(
          body,
          () -> {
            parser.run();
            return body;
          });
    } else if (clauses.get(next) instanceof Counter counter) {
      count(counter, () -> run(clauses, next + 1, body, parser));
    } else if (holds(((Filter) clauses.get(next)).comparison())) {
      run(clauses, next + 1, body, parser);
    }
  }

  private void count(Counter counter, Runnable rest) {
    long from = end(counter.from());
    long to = end(counter.to());
    String name = counter.index().text();
    try {
      WorkBudget.spend(STEP_COST * Math.max(0.0, to - from + 1.0));
    } catch (LimitException e) {
      throw lexer.error(
          counter.index(), "the range " + from + ".." + to + " makes this too large to expand");
    }
    for (long i = from; i <= to; i++) {
      long index = i;
      scope.within(
          scope.view().with(name, Arithmetic.of(Polynomial.constant(index))),
          () -> name + " = " + index,
          () -> {
            rest.run();
            return name;
          });
    }
  }

  private long end(List<Token> passage) {
    return lexer.reread(
        passage,
        () -> {
          long value = expressions.integer("the end of a range");
          lexer.expectEndOf(passage, "a range such as 1..n");
          return value;
        });
  }

  private boolean holds(List<Token> comparison) {
    return lexer.reread(
        comparison,
        () -> {
          boolean holds = true;
          BigFraction left = number();
          do {
            if (!atComparison()) {
              throw lexer.unexpected("a condition such as i < j, or a range such as j in 1..n");
            }
            Token relation = lexer.next();
            BigFraction right = number();
            holds &=
                holds(
                    relation,
                    arithmetic.cancellations().agree(left, right) ? 0 : left.compareTo(right));
            left = right;
          } while (atComparison());
          lexer.expectEndOf(comparison, "the end of the condition; put commas between conditions");
          return holds;
        });
  }

  private static boolean holds(Token relation, int order) {
    return switch (relation.kind()) {
      case AT_MOST -> relation.text().equals("<") ? order < 0 : order <= 0;
      case AT_LEAST -> relation.text().equals(">") ? order > 0 : order >= 0;
      case EQUAL -> order == 0;
      default -> order != 0;
    };
  }

  private boolean atComparison() {
    return atAny(Kind.AT_MOST, Kind.AT_LEAST, Kind.EQUAL, Kind.UNEQUAL);
  }

  private BigFraction number() {
    Token start = lexer.peek();
    BigFraction value = arithmetic.asConstant(expressions.expression());
    if (value == null) {
      throw lexer.error(start, "a condition of a loop compares numbers, such as its indices");
    }
    return value;
  }
}
