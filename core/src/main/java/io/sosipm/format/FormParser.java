package io.sosipm.format;

import io.sosipm.model.ExpressionMatrix;
import io.sosipm.model.InputException;
import io.sosipm.poly.Irrationals;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.ExpressionParser;
import io.sosipm.syntax.Forms;
import io.sosipm.syntax.Keyword;
import io.sosipm.syntax.Lexer;
import io.sosipm.syntax.LimitException;
import io.sosipm.syntax.Limits;
import io.sosipm.syntax.RunningSum;
import io.sosipm.syntax.Source;
import io.sosipm.syntax.Token;
import io.sosipm.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Reads a file's names, calls, sums and brackets, and holds the parts that expressions need. */
final class FormParser implements Forms<ExpressionMatrix> {
  private static final Set<String> PI = Set.of("pi", "Pi", "PI", "π");

  private final Source source;
  private final Lexer lexer;
  private final Namespace scope;
  private final ReadingNotes notes = new ReadingNotes();
  private final Arithmetic arithmetic;
  private final Trigonometry trigonometry;
  private final ExpressionParser<ExpressionMatrix> expressions;
  private final NameParser names;
  private final Loops loops;
  private final Calls calls;
  private final BuiltIns builtIns;

  FormParser(Source source, Namespace scope) {
    this.source = source;
    this.scope = scope;
    lexer = new Lexer(source);
    lexer.explainErrorsWith(scope::circumstances);
    trigonometry = new Trigonometry(scope.angles(), notes);
    arithmetic = new Arithmetic(scope, trigonometry);
    expressions = new ExpressionParser<>(lexer, arithmetic, this);
    names = new NameParser(lexer, scope, expressions);
    loops = new Loops(lexer, scope, arithmetic, expressions);
    calls = new Calls(scope, arithmetic, trigonometry, loops);
    builtIns = new BuiltIns(arithmetic, trigonometry, new NumberFunctions(notes));
  }

  Lexer lexer() {
    return lexer;
  }

  Namespace scope() {
    return scope;
  }

  ReadingNotes notes() {
    return notes;
  }

  Arithmetic arithmetic() {
    return arithmetic;
  }

  Trigonometry trigonometry() {
    return trigonometry;
  }

  ExpressionParser<ExpressionMatrix> expressions() {
    return expressions;
  }

  NameParser names() {
    return names;
  }

  Loops loops() {
    return loops;
  }

  /** Whether the next token is the word "in", which no declaration hides. */
  boolean atIn() {
    return lexer.peek().isIn() && !hides(lexer.peek().text());
  }

  /** Whether an expression can start with this name. */
  boolean knows(Token name) {
    return scope.knows(name.text())
        || isLoop(name)
        || BuiltIns.has(name)
        || ExpressionParser.isBuiltIn(name)
        || PI.contains(name.text());
  }

  @Override
  public boolean endsExpression(Token name) {
    return ((Keyword.endsExpression(name) || name.isIn()) && !hides(name.text()))
        || (Keyword.of(name) == Keyword.DEGREE && !scope.knows(name.text()));
  }

  @Override
  public boolean hides(String name) {
    return scope.hides(name);
  }

  @Override
  public ExpressionMatrix named(Token name) {
    if (lexer.at(Kind.OPEN) && !hides(name.text())) {
      if (isLoop(name)) {
        return call(() -> name.word().equals("sum") ? sum() : product());
      }
      if (BuiltIns.has(name)) {
        return call(() -> builtIns.apply(name, arguments()));
      }
      ExpressionParser.refuseIfNotPolynomial(lexer, name);
    }
    if (PI.contains(name.text()) && !scope.knows(name.text())) {
      notes.rounded("pi");
      return arithmetic.constant(Irrationals.pi());
    }
    if (!scope.knows(name.text())) {
      refuseTrailingLoop(name);
    }
    Meaning meaning = names.resolve(name);
    if (meaning instanceof Macro macro && lexer.at(Kind.OPEN)) {
      Supplier<String> place = () -> "in " + name.text() + " on line " + source.line(name.offset());
      return call(() -> calls.call(name.text(), macro, arguments(), place));
    }
    Meaning.Value value = meaning.asValue();
    if (value == null) {
      throw new InputException(
          name.text() + " needs its arguments, since its parameters are not declared variables");
    }
    if (!value.matrix().isScalar() && value.parameters().isEmpty() && lexer.at(Kind.OPEN)) {
      throw new InputException(
          "this is ambiguous: for an entry, write "
              + name.text()
              + "[...], and for a product "
              + name.text()
              + "*(...)");
    }
    return value.callable() && lexer.at(Kind.OPEN)
        ? call(() -> calls.call(name.text(), value, arguments()))
        : value.matrix();
  }

  /** People put a loop after what it repeats, as in x[i] >= 0 for i in 1..n. */
  private void refuseTrailingLoop(Token index) {
    Pattern loop =
        Pattern.compile("[^\\n#]*?\\bfor ?(?:all|each)? " + Pattern.quote(index.text()) + " in ");
    if (loop.matcher(source.text()).region(index.offset(), source.text().length()).lookingAt()) {
      throw new InputException(
          index.describe()
              + " is not declared; a loop is written each i in 1..n: x[i] >= 0, or"
              + " sum(x[i], i in 1..n)");
    }
  }

  private static boolean isLoop(Token name) {
    return name.word().equals("sum") || name.word().equals("prod");
  }

  private ExpressionMatrix call(Supplier<ExpressionMatrix> inside) {
    Token open = lexer.next();
    ExpressionMatrix value = inside.get();
    expressions.close(open);
    ExpressionParser.checkDegree(arithmetic.degree(value));
    return value;
  }

  /** Reads expressions with commas between them. */
  List<ExpressionMatrix> arguments() {
    List<ExpressionMatrix> arguments = new ArrayList<>();
    do {
      if (arguments.size() == Limits.VARIABLES) {
        throw new LimitException("a call has more arguments than the limit of " + Limits.VARIABLES);
      }
      arguments.add(expressions.expression());
    } while (lexer.accept(Kind.COMMA));
    return arguments;
  }

  private ExpressionMatrix sum() {
    RunningSum<ExpressionMatrix> sum = new RunningSum<>(arithmetic);
    loops.eachTerm(sum::add);
    return sum.total();
  }

  private ExpressionMatrix product() {
    ExpressionMatrix[] product = {Arithmetic.of(Polynomial.ONE)};
    loops.eachTerm(factor -> product[0] = expressions.times(product[0], factor));
    return product[0];
  }

  @Override
  public ExpressionMatrix bracketed() {
    return new BracketParser(lexer, expressions).read();
  }

  @Override
  public ExpressionMatrix postfix(ExpressionMatrix start) {
    ExpressionMatrix value = start;
    while (lexer.at(Kind.TRANSPOSE) || lexer.atAttached(Kind.OPEN_BRACKET)) {
      if (!lexer.at(Kind.TRANSPOSE)) {
        value = NameParser.select(value, names.group());
      } else if (value.isScalar() && lexer.peekSecond().kind() == Kind.OPEN) {
        throw lexer.error(lexer.peek(), "' is the transpose; for a derivative, write diff(p, x)");
      } else {
        lexer.next();
        value = value.transpose();
      }
    }
    return value;
  }
}
