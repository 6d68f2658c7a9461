package io.sosipm.format;

import io.sosipm.model.Angle;
import io.sosipm.model.Expression;
import io.sosipm.model.ExpressionMatrix;
import io.sosipm.model.InputException;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.ExpressionParser;
import io.sosipm.syntax.Keyword;
import io.sosipm.syntax.Lexer;
import io.sosipm.syntax.LimitException;
import io.sosipm.syntax.Limits;
import io.sosipm.syntax.SyntaxException;
import io.sosipm.syntax.Token;
import io.sosipm.syntax.Token.Kind;
import io.sosipm.syntax.WorkBudget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;

/** Reads what follows "variables", "angles", "unknown", "let" and "data" into a scope. */
final class DeclarationParser {
  /** The entries of a larger matrix pass the limit on names. */
  private static final int LARGEST_MATRIX = 300;

  private final Lexer lexer;
  private final Namespace scope;
  private final FormParser forms;
  private final ExpressionParser<ExpressionMatrix> expressions;
  private final ProblemFile file;
  private final Set<String> unset;

  /** A name or a family, with the parameters in parentheses after it, if any. */
  private record Head(Token token, IndexedName name, List<Macro.Parameter> parameters) {
    List<String> variables() {
      return parameters.stream().flatMap(each -> each.variables().stream()).toList();
    }
  }

  /**
   * An unknown whose declaration is not complete yet.
   *
   * @param size that of its symmetric matrix, or 0 if it is none
   */
  private record Waiting(Head head, int size) {}

  DeclarationParser(FormParser forms, ProblemFile file) {
    this.forms = forms;
    this.file = file;
    lexer = forms.lexer();
    scope = forms.scope();
    expressions = forms.expressions();
    unset = new TreeSet<>(file.values().keySet());
  }

  /** The names that were to be set, and that no "let" has had. */
  Set<String> unset() {
    return unset;
  }

  void variables(boolean angles) {
    do {
      Token token = newName(angles ? "the name of an angle" : "the name of a variable");
      declare(
          new Head(token, indexed(token), List.of()), name -> scope.declareVariable(name, angles));
    } while (lexer.accept(Kind.COMMA) || lexer.at(Kind.NAME));
  }

  /**
   * A size belongs to all names before it that have none yet, and likewise a degree or a span to
   * all polynomials.
   */
  void unknowns() {
    List<Waiting> waiting = new ArrayList<>();
    do {
      Head head = head("the name of an unknown", false);
      waiting.add(new Waiting(head, 0));
      if (atSymmetric()) {
        int size = size();
        WorkBudget.spend(20.0 * waiting.size());
        waiting.replaceAll(each -> each.size() == 0 ? new Waiting(each.head(), size) : each);
      }
      boolean span =
          !head.parameters().isEmpty()
              && lexer.peek().isIn()
              && lexer.peekSecond().word().equals("span");
      if (span || Keyword.of(lexer.peek()) == Keyword.DEGREE) {
        Token keyword = lexer.next();
        if (head.parameters().isEmpty()) {
          throw lexer.error(
              keyword, "an unknown with a degree needs variables, as in p(x) degree 4");
        }
        BiFunction<String, ExpressionMatrix, Unknown> kind = span ? span() : degrees();
        waiting.forEach(each -> declareUnknown(each, kind));
        waiting.clear();
      }
    } while ((lexer.accept(Kind.COMMA) || lexer.at(Kind.NAME))
        && waiting.size() <= Limits.CONSTRAINTS);
    for (Waiting each : waiting) {
      if (!each.head().parameters().isEmpty()) {
        throw lexer.error(
            each.head().token(),
            "an unknown polynomial needs a degree, as in p(x) degree 4, or p(x) in span(1, x^2)");
      }
      declareEach(each, Unknown::scalar);
    }
  }

  /** Names need no commas between them, so the word is one more name unless a size follows it. */
  private boolean atSymmetric() {
    if (!lexer.peek().word().equals("symmetric") || scope.hides(lexer.peek().text())) {
      return false;
    }
    Token after = lexer.peekSecond();
    return after.kind() == Kind.NUMBER
        || (after.kind() == Kind.NAME
            && (scope.hides(after.text()) || List.of("rows", "columns").contains(after.word())));
  }

  private int size() {
    lexer.next();
    Token start = lexer.peek();
    int size = expressions.wholeNumber("the size", LARGEST_MATRIX);
    if (size == 0) {
      throw lexer.error(start, "the size of a matrix is at least 1");
    }
    return size;
  }

  private BiFunction<String, ExpressionMatrix, Unknown> degrees() {
    int first = expressions.wholeNumber("the degree", Limits.DEGREE);
    boolean range = lexer.accept(Kind.RANGE) || lexer.accept(Kind.COLON);
    int highest = range ? expressions.wholeNumber("the degree", Limits.DEGREE) : first;
    return (name, arguments) -> Unknown.polynomial(name, range ? first : 0, highest, arguments);
  }

  private BiFunction<String, ExpressionMatrix, Unknown> span() {
    lexer.next();
    Token open = lexer.expect(Kind.OPEN, "'(' as in span(x^2, x*y)");
    List<Polynomial> members = new ArrayList<>();
    for (ExpressionMatrix argument : forms.arguments()) {
      WorkBudget.spend(1000.0 * argument.entries().size());
      for (Expression entry : argument.entries()) {
        members.add(forms.arithmetic().known(forms.trigonometry().polynomial(entry), "a span"));
      }
    }
    expressions.close(open);
    double terms = members.stream().mapToDouble(Polynomial::termCount).sum();
    return (name, arguments) -> {
      WorkBudget.spend(200 * terms);
      return Unknown.inSpan(name, members, arguments);
    };
  }

  private void declareEach(Waiting unknown, Function<String, Unknown> member) {
    List<String> parameters = unknown.head().variables();
    declare(
        unknown.head(),
        name -> {
          if (unknown.size() == 0) {
            scope.declareUnknown(member.apply(name), parameters);
          } else {
            scope.declareSymmetric(name, unknown.size(), member, parameters);
          }
        });
  }

  private void declareUnknown(Waiting unknown, BiFunction<String, ExpressionMatrix, Unknown> kind) {
    List<String> parameters = unknown.head().variables();
    if (parameters.isEmpty()) {
      declareEach(unknown, Unknown::scalar);
      return;
    }
    List<Polynomial> variables = new ArrayList<>();
    for (String parameter : parameters) {
      Angle angle = scope.angles().get(parameter);
      (angle == null ? List.of(parameter) : angle.variables())
          .forEach(name -> variables.add(Polynomial.variable(name)));
    }
    ExpressionMatrix arguments = ExpressionMatrix.column(variables.toArray(new Polynomial[0]));
    declareEach(
        unknown,
        name -> {
          WorkBudget.spend(1000.0 * variables.size());
          return kind.apply(name, arguments);
        });
  }

  void definition() {
    Head head = head("the name to define", true);
    requireSingle(head);
    lexer.accept(Kind.COLON);
    lexer.expect(Kind.EQUAL, "'=' as in let f = x^2");
    lexer.forgetRelation();
    boolean plain = head.parameters().stream().allMatch(each -> each.variables().size() == 1);
    Meaning meaning = plain ? value(expressions.expression(), head.variables()) : macro(head);
    declare(head, name -> scope.declare(name, asSet(name, meaning)));
  }

  private Macro macro(Head head) {
    if (lexer.at(Kind.END)) {
      throw lexer.unexpected("a number, a name or '('");
    }
    List<Token> body = forms.loops().restOfLine();
    Meaning.Value written = null;
    SyntaxException failure = null;
    if (head.parameters().stream().noneMatch(each -> each.variables().isEmpty())) {
      try {
        written = value(forms.loops().value(body), head.variables());
      } catch (SyntaxException e) {
        failure = e;
      }
    }
    return new Macro(head.parameters(), body, scope.frozenView(), written, failure);
  }

  /** A parenthesis after a number multiplies it; after anything else it is in doubt. */
  private Meaning.Value value(ExpressionMatrix value, List<String> parameters) {
    WorkBudget.spend(10.0 * value.entries().size());
    boolean numbers =
        value.entries().stream().allMatch(e -> !e.hasUnknowns() && e.knownPart().isConstant());
    return new Meaning.Value(value, !numbers || !parameters.isEmpty(), parameters, true);
  }

  private Meaning asSet(String name, Meaning written) {
    BigFraction number = file.values().get(name);
    if (number == null) {
      return written;
    }
    if (!(written instanceof Meaning.Value value)
        || !value.parameters().isEmpty()
        || !value.matrix().isScalar()) {
      throw new InputException("--set cannot replace " + name + ", which is not a single value");
    }
    unset.remove(name);
    forms.notes().add(name + " was set to " + Polynomial.constant(number) + ".");
    return Meaning.Value.factor(forms.arithmetic().constant(number));
  }

  void data() {
    Token token = newName("the name of the data");
    Head head = new Head(token, indexed(token), List.of());
    requireSingle(head);
    lexer.expect(Kind.EQUAL, "'=' as in data D = \"heights.csv\"");
    Token path = lexer.expect(Kind.STRING, "a file's name in double quotes");
    CsvReader.Table table;
    try {
      table = CsvReader.read(path.text(), file.data(path.text()));
    } catch (InputException | LimitException e) {
      throw lexer.located(path, e);
    }
    forms.notes().add(head.name() + " has " + table.description() + ".");
    declare(head, name -> scope.declare(name, Meaning.Value.factor(table.matrix())));
  }

  private void requireSingle(Head head) {
    if (head.name().hasRange()) {
      throw lexer.error(
          head.token(), "define one member at a time, as in each k in 1..n: let G[k] = ...");
    }
  }

  private Head head(String wanted, boolean newParameters) {
    Token name = newName(wanted);
    IndexedName indexed = indexed(name);
    List<Macro.Parameter> parameters = new ArrayList<>();
    Set<String> listed = new HashSet<>();
    if (lexer.accept(Kind.OPEN)) {
      do {
        Token start = lexer.peek();
        Macro.Parameter parameter = parameter(newParameters);
        for (String each :
            parameter.variables().isEmpty() ? List.of(parameter.name()) : parameter.variables()) {
          if (!listed.add(each)) {
            throw lexer.error(start, start.describe() + " is listed twice");
          }
        }
        if (parameter.variables().isEmpty() && parameters.size() >= Limits.NESTING) {
          throw lexer.error(start, "there are more parameters than the limit of " + Limits.NESTING);
        }
        parameters.add(parameter);
      } while (lexer.accept(Kind.COMMA));
      lexer.expect(Kind.CLOSE, "',' or ')'");
    }
    return new Head(name, indexed, List.copyOf(parameters));
  }

  private Macro.Parameter parameter(boolean mayBeNew) {
    Token name = lexer.expect(Kind.NAME, "a variable");
    boolean plain = !name.text().contains("[") && !lexer.atAttached(Kind.OPEN_BRACKET);
    List<String> variables = null;
    if (scope.knows(name.text()) || !plain) {
      try {
        variables =
            forms.names().resolve(name) instanceof Meaning.Value value
                ? forms.arithmetic().asVariables(value.matrix())
                : null;
      } catch (InputException e) {
        throw lexer.located(name, e);
      }
    }
    if (variables == null && !(mayBeNew && plain && !Keyword.isReserved(name))) {
      throw lexer.error(name, name.describe() + " is not a declared variable");
    }
    return new Macro.Parameter(name.text(), variables == null ? List.of() : variables);
  }

  private Token newName(String wanted) {
    Token name = lexer.expect(Kind.NAME, wanted);
    if (Keyword.isReserved(name)) {
      throw lexer.error(name, "expected " + wanted + ", but " + name.describe() + " is a keyword");
    }
    return name;
  }

  /** A name whose indices are all written out keeps its spelling, even x[01]. */
  private IndexedName indexed(Token name) {
    if (!lexer.atAttached(Kind.OPEN_BRACKET)) {
      return new IndexedName(name.text(), List.of());
    }
    IndexedName indexed = forms.names().indexed(name);
    if (indexed.groups().stream().anyMatch(group -> group.contains(IndexedName.Slice.ALL))) {
      throw lexer.error(name, "a family needs both ends of its range, as in x[1..n]");
    }
    return indexed;
  }

  private void declare(Head head, Consumer<String> declaration) {
    try {
      if (head.name().hasRange()) {
        scope.reserve(head.name().base());
      }
      head.name().expand(declaration);
    } catch (InputException | LimitException e) {
      throw lexer.located(head.token(), e);
    }
  }
}
