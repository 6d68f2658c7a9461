package io.sosipm.certificate;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Rationals;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** Writes a certificate as JSON, with a line for each row of a matrix and each term. */
public final class CertificateWriter {
  private CertificateWriter() {}

  /** The text of the file. */
  public static String write(Certificate certificate) {
    List<String> fields = new ArrayList<>();
    fields.add(field("format", quoted(Certificate.FORMAT)));
    fields.add(field("version", String.valueOf(certificate.version())));
    fields.add(field("problem", quoted(certificate.problem())));
    fields.add(field("kind", quoted(certificate.kind().label())));
    fields.add(field("exact", String.valueOf(certificate.exact())));
    certificate.bound().ifPresent(bound -> fields.add(field("bound", number(bound))));
    switch (certificate.kind()) {
      case BOUND, EMPTY -> fields.add(identities(certificate.identities()));
      case PROGRAM, UNBOUNDED -> {
        fields.add(field("unknowns", polynomials(certificate.unknowns())));
        fields.add(identities(certificate.identities()));
        certificate
            .direction()
            .ifPresent(
                moves ->
                    fields.add(
                        field(
                            "direction",
                            object(
                                field("unknowns", polynomials(moves.unknowns())),
                                identities(moves.identities())))));
      }
      case DESCENT -> fields.add(field("curve", polynomials(certificate.curve())));
      case INFEASIBLE, NO_CERTIFICATE, NO_PATTERN ->
          fields.addAll(separation(certificate.separation().orElseThrow()));
    }
    return block("{", fields.stream(), "}") + "\n";
  }

  private static String polynomials(Map<String, Polynomial> named) {
    return block(
        "{",
        named.entrySet().stream().map(entry -> field(entry.getKey(), unknown(entry.getValue()))),
        "}");
  }

  private static String identities(List<Identity> identities) {
    return field(
        "identities", block("[", identities.stream().map(CertificateWriter::identity), "]"));
  }

  private static List<String> separation(Separation separation) {
    List<Separation.Space> spaces = separation.spaces();
    if (separation.patterns().isPresent()) {
      Stream<String> parts =
          IntStream.range(0, spaces.size())
              .mapToObj(
                  j ->
                      pattern(
                          spaces.get(j),
                          separation.patterns().get().get(j),
                          separation.steps().get(0).get(j)));
      return List.of(field("patterns", block("[", parts, "]")));
    }
    Stream<String> heads =
        spaces.stream()
            .map(
                space ->
                    object(
                        basisOn(space.frame(), space.basis()),
                        field("order", String.valueOf(space.order()))));
    Stream<String> steps =
        separation.steps().stream()
            .map(
                step ->
                    block(
                        "[",
                        IntStream.range(0, spaces.size())
                            .mapToObj(
                                j ->
                                    terms(
                                        step.get(j),
                                        spaces.get(j).frame().variables(),
                                        spaces.get(j).basis())),
                        "]"));
    return List.of(field("spaces", block("[", heads, "]")), field("steps", block("[", steps, "]")));
  }

  private static String pattern(
      Separation.Space space, BlockPattern pattern, Polynomial functional) {
    List<String> names = space.frame().variables();
    Stream<String> values =
        functional.sparseTerms(space.basis()).stream()
            .map(term -> Polynomial.fromSparseTerms(space.basis(), List.of(term)))
            .map(
                term ->
                    "{"
                        + names(term.variables())
                        + ", "
                        + field("terms", line(termLines(term, term.variables(), space.basis())))
                        + "}");
    return object(
        basisOn(space.frame(), space.basis()),
        field(
            "squares",
            block(
                "[", pattern.squares().stream().map(each -> support("weight", each, names)), "]")),
        field(
            "multiples",
            block(
                "[",
                pattern.multiples().stream().map(each -> support("equation", each, names)),
                "]")),
        field("functional", block("[", values, "]")));
  }

  private static String support(String role, BlockPattern.Support support, List<String> names) {
    int[] own = support.variables();
    return "{"
        + String.join(
            ", ",
            field(role, String.valueOf(support.constraint()))
                + (support.isForMatrix()
                    ? ", "
                        + field(
                            "rows", support.rows().stream().map(row -> row + 1).toList().toString())
                    : ""),
            names(Arrays.stream(own).mapToObj(names::get).toList()),
            field("exponents", line(support.exponents(own).stream().map(Arrays::toString))))
        + "}";
  }

  private static String names(List<String> variables) {
    return field("variables", line(variables.stream().map(CertificateWriter::quoted)));
  }

  private static String basisOn(Frame frame, Basis basis) {
    return String.join(
        ",\n",
        names(frame.variables()),
        field("centre", numbers(frame.centre())),
        field("halfWidth", numbers(frame.halfWidth())),
        field("basis", basis(basis)));
  }

  private static String unknown(Polynomial value) {
    return object(
        names(value.variables()),
        field("basis", basis(value.basis())),
        field("terms", terms(value, value.variables(), value.basis())));
  }

  private static String identity(Identity identity) {
    List<String> fields = new ArrayList<>(List.of(basisOn(identity.frame(), identity.basis())));
    if (identity.style() != Identity.Style.DENSE) {
      fields.add(field("style", quoted(identity.style().name().toLowerCase(Locale.ROOT))));
    }
    fields.add(
        field(
            "squares",
            block("[", identity.squares().stream().map(term -> squares(identity, term)), "]")));
    fields.add(
        field(
            "multiples",
            block("[", identity.multiples().stream().map(term -> multiple(identity, term)), "]")));
    return block("{", fields.stream(), "}");
  }

  /** A first field, and the variables after it where each part names its own. */
  private static String head(Identity identity, String first, List<String> variables) {
    return identity.style() == Identity.Style.DENSE ? first : first + ",\n" + names(variables);
  }

  private static String multiple(Identity identity, Identity.Multiple term) {
    List<String> variables =
        identity.style() == Identity.Style.DENSE
            ? identity.frame().variables()
            : term.multiplier().variables();
    return object(
        head(identity, field("equation", term.equation().toString()), variables),
        field("terms", terms(term.multiplier(), variables, identity.basis())));
  }

  private static String squares(Identity identity, Identity.Squares term) {
    Stream<String> rows = Arrays.stream(term.gram().lower()).map(row -> numbers(List.of(row)));
    return object(
        head(
            identity,
            field("weight", term.weight().toString())
                + (term.rows().isEmpty() ? "" : ",\n" + field("rows", term.rows().toString())),
            identity.variables(term)),
        field("exponents", line(term.exponents().stream().map(Arrays::toString))),
        field("gram", block("[", rows, "]")));
  }

  private static String terms(Polynomial polynomial, List<String> variables, Basis basis) {
    return block("[", termLines(polynomial, variables, basis), "]");
  }

  private static Stream<String> termLines(
      Polynomial polynomial, List<String> variables, Basis basis) {
    return polynomial.terms(variables, basis).stream()
        .sorted(Comparator.comparing(Term::exponents, Exponents.GRADED))
        .map(t -> line(Stream.of(number(t.coefficient()), Arrays.toString(t.exponents()))));
  }

  private static String basis(Basis basis) {
    return quoted(basis.name().toLowerCase(Locale.ROOT));
  }

  private static String numbers(List<BigFraction> values) {
    return line(values.stream().map(CertificateWriter::number));
  }

  private static String number(BigFraction value) {
    return "\"" + Rationals.text(value) + "\"";
  }

  private static String field(String name, String value) {
    return quoted(name) + ": " + value;
  }

  private static String quoted(String text) {
    return "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + "\"";
  }

  private static String line(Stream<String> items) {
    return items.collect(Collectors.joining(", ", "[", "]"));
  }

  private static String object(String... fields) {
    return block("{", Stream.of(fields), "}");
  }

  private static String block(String open, Stream<String> items, String close) {
    String body = items.collect(Collectors.joining(",\n"));
    return body.isEmpty()
        ? open + close
        : open + "\n  " + body.replace("\n", "\n  ") + "\n" + close;
  }
}
