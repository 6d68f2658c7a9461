package io.sosipm.certificate;

import io.sosipm.exact.Exponents;
import io.sosipm.exact.Gram;
import io.sosipm.exact.Rationals;
import io.sosipm.model.Minimization;
import io.sosipm.model.Problem;
import io.sosipm.model.Program;
import io.sosipm.model.Sense;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import io.sosipm.syntax.Selectors;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * A small certificate as expressions for a computer algebra system: each claim minus its weighted
 * squares, on one line, in the user's variables, with nothing but numbers, names and + − * / ^.
 */
public final class IdentityText {
  private static final int MOST_ENTRIES = 160;
  private static final int MOST_CHARACTERS = 20_000;
  private static final MathContext DIGITS = new MathContext(12);

  /** In a numerical certificate, pivots below this share of the first are left out. */
  private static final BigFraction NOISE = new BigFraction(1e-11);

  private final boolean exact;

  /** What the names of selectors start with, before their row. */
  private final String selectorPrefix;

  private boolean hasSelectors;

  private IdentityText(boolean exact, List<String> variables) {
    this.exact = exact;
    String prefix = "y";
    while (isTaken(prefix, variables)) {
      prefix = prefix.concat("y");
    }
    selectorPrefix = prefix;
  }

  private static boolean isTaken(String prefix, List<String> variables) {
    return variables.stream().anyMatch(name -> name.matches(prefix + "[0-9]*"));
  }

  /** A heading and a line for each identity; nothing if that would be too long to be of use. */
  public static Optional<String> of(Problem problem, Certificate certificate) {
    long entries =
        certificate.identities().stream()
            .flatMap(identity -> identity.squares().stream())
            .mapToLong(term -> term.gram().size() * (term.gram().size() + 1L) / 2)
            .sum();
    if (entries > MOST_ENTRIES
        || certificate.identities().isEmpty()
        || certificate.identities().stream()
            .anyMatch(
                each ->
                    each.style() == Identity.Style.BOUNDED
                        || each.squares().stream().anyMatch(term -> !term.rows().isEmpty()))) {
      return Optional.empty();
    }
    IdentityText writer =
        new IdentityText(
            certificate.exact(),
            problem instanceof Program program
                ? program.variables()
                : ((Minimization) problem).variables());
    StringJoiner text = new StringJoiner("\n");
    text.add(
        "In a computer algebra system, "
            + (certificate.identities().size() == 1 ? "this" : "each line")
            + (certificate.exact() ? " expands to 0:" : " expands to nearly 0:"));
    for (int i = 0; i < certificate.identities().size(); i++) {
      text.add(writer.line(problem, certificate, i));
    }
    String legend =
        writer.hasSelectors
            ? "A matrix F stands as v'*F*v, with v = (1, " + writer.selectorPrefix + "2, ...). "
            : "";
    return Optional.of(legend + text).filter(all -> all.length() <= MOST_CHARACTERS);
  }

  private String line(Problem problem, Certificate certificate, int index) {
    Identity identity = certificate.identities().get(index);
    if (problem instanceof Program program) {
      Claim claim = Claim.of(program.requirements().get(index), certificate.unknowns());
      return grouped(claim.polynomial(), exact) + minus(claim, identity);
    }
    Minimization minimization = (Minimization) problem;
    Claim set = Claim.ofEmptySet(minimization);
    if (certificate.kind() == Certificate.Kind.EMPTY) {
      return "-1" + minus(set, identity);
    }
    String objective = grouped(minimization.objective(), true);
    String bound = grouped(Polynomial.constant(certificate.bound().orElseThrow()), exact);
    boolean below = minimization.sense() == Sense.MINIMIZE;
    return (below ? objective + " - " + bound : bound + " - " + objective) + minus(set, identity);
  }

  private String minus(Claim claim, Identity identity) {
    StringBuilder text = new StringBuilder();
    for (Identity.Squares term : identity.squares()) {
      text.append(" - ");
      term.weight().forEach(n -> text.append(grouped(claim.weight(List.of(n)), true)).append('*'));
      text.append('(').append(squares(identity, term)).append(')');
    }
    for (Identity.Multiple term : identity.multiples()) {
      text.append(" - ").append(grouped(claim.equation(term.equation()), true)).append('*');
      text.append(grouped(identity.frame().push(term.multiplier()), exact));
    }
    return text.toString();
  }

  /** vᵀGv = Σ d · (lᵀv)², by elimination on the largest diagonal entry that is left. */
  private String squares(Identity identity, Identity.Squares term) {
    StringJoiner sum = new StringJoiner(" + ").setEmptyValue("0");
    Gram rest = term.gram();
    BigFraction floor = BigFraction.ZERO;
    for (int step = 0; step < rest.size(); step++) {
      int pivot = largestDiagonal(rest);
      BigFraction weight = rest.get(pivot, pivot);
      if (weight.compareTo(floor) <= 0) {
        break;
      }
      floor = step == 0 && !exact ? weight.multiply(NOISE) : floor;
      List<Term> row = new ArrayList<>();
      for (int j = 0; j < rest.size(); j++) {
        row.add(new Term(term.exponents().get(j), rest.get(pivot, j).divide(weight)));
      }
      Polynomial root = Polynomial.fromTerms(identity.variables(term), identity.basis(), row);
      sum.add(number(weight, exact) + "*" + grouped(identity.frame().push(root), exact) + "^2");
      rest = complement(rest, pivot);
    }
    return sum.toString();
  }

  private static int largestDiagonal(Gram gram) {
    return IntStream.range(0, gram.size())
        .boxed()
        .max(Comparator.comparing(i -> gram.get(i, i)))
        .orElseThrow();
  }

  private static Gram complement(Gram gram, int pivot) {
    BigFraction[][] lower = new BigFraction[gram.size()][];
    for (int i = 0; i < gram.size(); i++) {
      lower[i] = new BigFraction[i + 1];
      BigFraction factor = gram.get(i, pivot).divide(gram.get(pivot, pivot));
      for (int j = 0; j <= i; j++) {
        lower[i][j] = gram.get(i, j).subtract(factor.multiply(gram.get(pivot, j)));
      }
    }
    return new Gram(lower);
  }

  private String name(String variable) {
    hasSelectors |= Selectors.is(variable);
    return Selectors.is(variable) ? selectorPrefix + Selectors.row(variable) : variable;
  }

  private String grouped(Polynomial polynomial, boolean exactly) {
    List<String> variables = polynomial.variables();
    List<Term> terms = new ArrayList<>(polynomial.terms(variables, Basis.MONOMIAL));
    terms.sort(Comparator.comparing(Term::exponents, Exponents.GRADED));
    StringJoiner sum = new StringJoiner(" + ").setEmptyValue("0");
    for (Term term : terms) {
      StringJoiner product = new StringJoiner("*").add(number(term.coefficient(), exactly));
      int[] exponents = term.exponents();
      for (int j = 0; j < exponents.length; j++) {
        if (exponents[j] > 0) {
          product.add(name(variables.get(j)) + (exponents[j] == 1 ? "" : "^" + exponents[j]));
        }
      }
      sum.add(product.toString().replaceFirst("^(-?)1\\*", "$1"));
    }
    return "(" + sum.toString().replace("+ -", "- ") + ")";
  }

  /**
   * Such systems take decimals for floating point, and differ on exponents, so both are avoided.
   */
  private static String number(BigFraction value, boolean exactly) {
    return exactly
        ? value.toString().replace(" ", "")
        : Rationals.decimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }
}
