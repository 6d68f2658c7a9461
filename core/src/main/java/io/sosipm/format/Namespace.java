package io.sosipm.format;

import io.sosipm.model.Angle;
import io.sosipm.model.Expression;
import io.sosipm.model.ExpressionMatrix;
import io.sosipm.model.InputException;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Limits;
import io.sosipm.syntax.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The names that a file has declared so far, and those of the loops and calls under way. */
final class Namespace {
  private static final int MOST_CIRCUMSTANCES = 8;

  private record Declared(Meaning meaning, int serial) {}

  /** An index or a parameter, in front of those that enclose it. */
  record Binding(String name, ExpressionMatrix value, @Nullable Binding outer) {}

  /**
   * What a place in the file can see.
   *
   * @param horizon the number of declarations before it
   */
  record View(@Nullable Binding bindings, int horizon) {
    View with(String name, ExpressionMatrix value) {
      return new View(new Binding(name, value, bindings), horizon);
    }
  }

  private final Map<String, Declared> declared = new LinkedHashMap<>();
  private final Map<String, Family> families = new HashMap<>();

  /** The families that were declared by a range, whose plain name is thereby taken. */
  private final Set<String> ranged = new HashSet<>();

  private final Set<String> variables = new LinkedHashSet<>();
  private final Map<String, Angle> angles = new LinkedHashMap<>();
  private final List<Unknown> unknowns = new ArrayList<>();
  private final Predicate<String> searched;
  private final Deque<Supplier<String>> circumstances = new ArrayDeque<>();
  private View view = new View(null, Integer.MAX_VALUE);

  /** Starts without names. The unknown numbers that pass the test will stand as polynomials. */
  Namespace(Predicate<String> searched) {
    this.searched = searched;
  }

  /** The variables and the angles, in order. */
  List<String> variables() {
    return List.copyOf(variables);
  }

  Map<String, Angle> angles() {
    return angles;
  }

  List<Unknown> unknowns() {
    return unknowns;
  }

  boolean isVariable(String name) {
    return variables.contains(name);
  }

  void declareVariable(String name, boolean angle) {
    if (variables.size() == Limits.VARIABLES) {
      throw new InputException("there are more variables than the limit of " + Limits.VARIABLES);
    }
    declare(name, lone(Expression.of(Polynomial.variable(name)), false, List.of()));
    variables.add(name);
    if (angle) {
      angles.put(name, Angle.named(name));
    }
  }

  /**
   * Declares an unknown, whose parameters have an angle where its arguments have two variables.
   *
   * @return what its name stands for
   */
  Expression declareUnknown(Unknown unknown, List<String> parameters) {
    boolean asPolynomial = parameters.isEmpty() && searched.test(unknown.name());
    Expression value = asPolynomial ? Expression.of(unknown.asPolynomial()) : unknown;
    declare(unknown.name(), lone(value, true, parameters));
    unknowns.add(unknown);
    return value;
  }

  /**
   * Declares a symmetric matrix of unknowns. An entry below the diagonal is another name for the
   * one above.
   */
  void declareSymmetric(
      String name, int size, Function<String, Unknown> member, List<String> parameters) {
    if (declared.containsKey(name) || ranged.contains(name)) {
      throw alreadyDeclared(name);
    }
    ExpressionMatrix matrix =
        ExpressionMatrix.symmetric(
            name, size, entry -> declareUnknown(member.apply(entry), parameters));
    for (int i = 2; i <= size; i++) {
      for (int j = 1; j < i; j++) {
        declare(name + "[" + i + "," + j + "]", lone(matrix.get(i, j), true, parameters));
      }
    }
    declare(name, new Meaning.Value(matrix, true, parameters, true));
  }

  private static Meaning lone(Expression value, boolean callable, List<String> parameters) {
    return new Meaning.Value(ExpressionMatrix.of(value), callable, parameters, false);
  }

  /** Takes the plain name of a family that is about to be declared by a range. */
  void reserve(String base) {
    if (declared.containsKey(base)) {
      throw alreadyDeclared(base);
    }
    ranged.add(base);
  }

  void declare(String name, Meaning meaning) {
    int serial = declared.size();
    if (serial == Limits.CONSTRAINTS) {
      throw new InputException("there are more names than the limit of " + Limits.CONSTRAINTS);
    }
    if (ranged.contains(name)
        || declared.putIfAbsent(name, new Declared(meaning, serial)) != null) {
      throw alreadyDeclared(name);
    }
    IndexedName indexed = IndexedName.of(name);
    if (indexed.groups().size() == 1 && indexed.toString().equals(name)) {
      families
          .computeIfAbsent(indexed.base(), Family::new)
          .add(name, indexed.firstIndices(), meaning, serial);
    }
  }

  private static InputException alreadyDeclared(String name) {
    return new InputException(Source.quote(name) + " is already declared");
  }

  /** The value of an index or a parameter, if the name is one. */
  @Nullable ExpressionMatrix bound(String name) {
    for (Binding each = view.bindings(); each != null; each = each.outer()) {
      if (each.name().equals(name)) {
        return each.value();
      }
    }
    return null;
  }

  /** The meaning of a name that was declared just so. */
  @Nullable Meaning find(String name) {
    Declared found = declared.get(name);
    return found == null || found.serial() >= view.horizon() ? null : found.meaning();
  }

  @Nullable Family family(String base) {
    Family family = families.get(base);
    return family == null || !family.isVisible(view.horizon()) ? null : family;
  }

  /** Whether a name hides a keyword or a built-in function. */
  boolean hides(String name) {
    return bound(name) != null
        || find(name) != null
        || (ranged.contains(name) && family(name) != null);
  }

  /** Whether a name means anything, by itself or with indices. */
  boolean knows(String name) {
    String base = IndexedName.baseOf(name);
    return hides(name) || hides(base) || family(base) != null;
  }

  View view() {
    return view;
  }

  /** The present view, without what will be declared later. */
  View frozenView() {
    return new View(view.bindings(), Math.min(view.horizon(), declared.size()));
  }

  /** Does some work with another view, and with a remark that errors and labels show. */
  <T> T within(View inner, Supplier<String> remark, Supplier<T> work) {
    if (circumstances.size() == Limits.NESTING) {
      throw new InputException("this is nested deeper than the limit of " + Limits.NESTING);
    }
    View outer = view;
    view = inner;
    circumstances.addLast(remark);
    try {
      return work.get();
    } finally {
      circumstances.removeLast();
      view = outer;
    }
  }

  int depth() {
    return circumstances.size();
  }

  /** The indices and calls under way, as " (i = 3, j = 4)"; empty if there are none. */
  String circumstances() {
    List<String> innermost =
        circumstances.stream()
            .skip(Math.max(0, depth() - MOST_CIRCUMSTANCES))
            .map(Supplier::get)
            .toList();
    return innermost.isEmpty() ? "" : " (" + String.join(", ", innermost) + ")";
  }

  /** The error for a name that means nothing here. */
  InputException undeclared(String name) {
    return new InputException(Source.quote(name) + " is not declared; " + advice(name));
  }

  private String advice(String name) {
    Family family = family(IndexedName.baseOf(name));
    if (declared.containsKey(name)) {
      return "a definition can use only what is declared before it";
    }
    if (family != null) {
      return family.describe();
    }
    Set<String> names = new LinkedHashSet<>(declared.keySet());
    for (Binding each = view.bindings(); each != null; each = each.outer()) {
      names.add(each.name());
    }
    return switch (IndexedName.baseOf(name)) {
      case "inf", "Inf", "infinity", "Infinity" -> "leave out a bound that is infinite";
      case "symmetric" -> "it comes after a name, as in unknown M(x) symmetric 2 degree 4";
      case "in" -> "put a blank before an interval, as in x in [0, 1]";
      case "subject", "order", "minimize", "maximize" ->
          "does the line before end in an operator, or lack a ')'?";
      default ->
          Spelling.asProduct(name, names)
              .map(product -> "for a product, write " + product)
              .or(() -> Spelling.closest(name, names).map(s -> "did you mean '" + s + "'?"))
              .orElse(
                  name.contains("[")
                      ? "declare a family as in 'variables x[1..n]'"
                      : "list it after 'variables' before it is used");
    };
  }
}
