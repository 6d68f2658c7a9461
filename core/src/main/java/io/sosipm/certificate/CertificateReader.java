package io.sosipm.certificate;

import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Gram;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseFrame;
import io.sosipm.format.JsonTree;
import io.sosipm.format.JsonValue;
import io.sosipm.model.InputException;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import io.sosipm.syntax.LimitException;
import io.sosipm.syntax.Limits;
import io.sosipm.syntax.Source;
import io.sosipm.syntax.SyntaxException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hipparchus.fraction.BigFraction;

/** Reads a certificate's JSON, and checks its form only. */
public final class CertificateReader {
  private CertificateReader() {}

  /**
   * Reads the text of a file.
   *
   * @throws InputException with the file, the line and the cause, if it is malformed
   */
  public static Certificate read(String fileName, String json) {
    String text = json.startsWith("\uFEFF") ? json.substring(1) : json;
    if (text.isBlank()) {
      throw new InputException(fileName + ": the file is empty: it has no certificate in it");
    }
    try {
      return certificate(JsonTree.parse(new Source(fileName, text)));
    } catch (SyntaxException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Certificate certificate(JsonValue root) {
    boolean ours =
        root.find("format").filter(f -> f.string().equals(Certificate.FORMAT)).isPresent();
    require(ours, root, "this is not a certificate: \"format\" is not " + Certificate.FORMAT);
    int version = natural(root.get("version"));
    require(
        version >= 1 && version <= Certificate.VERSION,
        root.get("version"),
        "this release reads certificates of version 1 to " + Certificate.VERSION + " only");
    Certificate.Kind kind = choice(root.get("kind"), Certificate.Kind.values());
    require(
        kind.version() <= version, root.get("kind"), "version " + version + " has no such kind");
    Optional<JsonValue> bound =
        kind == Certificate.Kind.BOUND ? Optional.of(root.get("bound")) : root.find("bound");
    boolean unbounded = kind == Certificate.Kind.UNBOUNDED;
    boolean descent = kind == Certificate.Kind.DESCENT;
    boolean refutation =
        kind == Certificate.Kind.INFEASIBLE
            || kind == Certificate.Kind.NO_CERTIFICATE
            || kind == Certificate.Kind.NO_PATTERN;
    Certificate certificate =
        new Certificate(
            root.get("problem").string(),
            kind,
            root.get("exact").flag(),
            bound.map(CertificateReader::number),
            kind == Certificate.Kind.PROGRAM || unbounded
                ? polynomials(root.get("unknowns"))
                : Map.of(),
            descent || refutation
                ? List.of()
                : list(root.get("identities"), CertificateReader::identity),
            unbounded ? Optional.of(direction(root.get("direction"))) : Optional.empty(),
            descent ? polynomials(root.get("curve")) : Map.of(),
            refutation
                ? Optional.of(
                    kind == Certificate.Kind.NO_PATTERN
                        ? patterns(root.get("patterns"))
                        : separation(root))
                : Optional.empty());
    require(
        certificate.version() <= version,
        root.get("version"),
        "version " + version + " has no sparse identities");
    return certificate;
  }

  private static Map<String, Polynomial> polynomials(JsonValue value) {
    Map<String, Polynomial> named = new LinkedHashMap<>();
    value.members().forEach((name, each) -> named.put(name, unknown(each)));
    return named;
  }

  private static Certificate.Direction direction(JsonValue value) {
    return new Certificate.Direction(
        polynomials(value.get("unknowns")),
        list(value.get("identities"), CertificateReader::identity));
  }

  private static Separation separation(JsonValue root) {
    List<Separation.Space> spaces =
        list(
            root.get("spaces"),
            space ->
                new Separation.Space(
                    frame(space),
                    choice(space.get("basis"), Basis.values()),
                    space.get("order").integer("the order", 0, Limits.DEGREE)));
    return new Separation(spaces, list(root.get("steps"), step -> functionals(step, spaces)));
  }

  private static Separation patterns(JsonValue value) {
    List<Separation.Space> spaces = new ArrayList<>();
    List<BlockPattern> patterns = new ArrayList<>();
    List<Polynomial> functionals = new ArrayList<>();
    for (JsonValue part : value.elements()) {
      Frame frame = frame(part);
      Basis basis = choice(part.get("basis"), Basis.values());
      Map<String, Integer> places = SparseFrame.places(frame.variables());
      spaces.add(new Separation.Space(frame, basis, 0));
      patterns.add(
          new BlockPattern(
              list(part.get("squares"), each -> support(each, "weight", places)),
              list(part.get("multiples"), each -> support(each, "equation", places))));
      functionals.add(
          Polynomial.sum(
              list(
                  part.get("functional"),
                  each -> polynomial(each.get("terms"), own(each, places), basis))));
    }
    return new Separation(spaces, List.of(functionals), Optional.of(patterns));
  }

  private static BlockPattern.Support support(
      JsonValue value, String role, Map<String, Integer> places) {
    int[] variables =
        own(value, places).stream().mapToInt(name -> places.getOrDefault(name, 0)).toArray();
    return new BlockPattern.Support(
        natural(value.get(role)),
        list(
            value.get("exponents"),
            item -> Monomial.of(variables, exponents(item, variables.length))),
        matrixRows(value).stream().map(row -> row - 1).toList());
  }

  /** The row of each element, from 1, if a block is for a matrix. */
  private static List<Integer> matrixRows(JsonValue block) {
    return block
        .find("rows")
        .map(
            rows -> {
              require(
                  rows.elements().size() == block.get("exponents").elements().size(),
                  rows,
                  "each list of exponents needs a row here");
              return list(rows, row -> row.integer("a row", 1, Integer.MAX_VALUE));
            })
        .orElse(List.of());
  }

  /** The variables that one part names, which must be the frame's. */
  private static List<String> own(JsonValue part, Map<String, Integer> places) {
    List<String> names = variables(part.get("variables"));
    require(
        places.keySet().containsAll(names),
        part.get("variables"),
        "these are not all among the variables above");
    return names;
  }

  private static List<Polynomial> functionals(JsonValue step, List<Separation.Space> spaces) {
    require(step.elements().size() == spaces.size(), step, "each space needs a functional here");
    List<Polynomial> functionals = new ArrayList<>();
    for (Separation.Space space : spaces) {
      functionals.add(
          polynomial(
              step.elements().get(functionals.size()), space.frame().variables(), space.basis()));
    }
    return functionals;
  }

  private static Frame frame(JsonValue value) {
    List<String> variables = variables(value.get("variables"));
    List<BigFraction> centre = list(value.get("centre"), CertificateReader::number);
    List<BigFraction> halfWidth = list(value.get("halfWidth"), CertificateReader::number);
    return at(value.get("halfWidth"), () -> new Frame(variables, centre, halfWidth));
  }

  private static Polynomial unknown(JsonValue value) {
    Basis basis = choice(value.get("basis"), Basis.values());
    return polynomial(value.get("terms"), variables(value.get("variables")), basis);
  }

  private static Identity identity(JsonValue value) {
    Frame frame = frame(value);
    Basis basis = choice(value.get("basis"), Basis.values());
    Identity.Style style =
        value
            .find("style")
            .map(each -> choice(each, Identity.Style.values()))
            .orElse(Identity.Style.DENSE);
    Map<String, Integer> places = SparseFrame.places(frame.variables());
    Function<JsonValue, Optional<List<String>>> named =
        part -> style == Identity.Style.DENSE ? Optional.empty() : Optional.of(own(part, places));
    return new Identity(
        frame,
        basis,
        list(value.get("squares"), term -> squares(term, named.apply(term), frame)),
        list(
            value.get("multiples"),
            term -> multiple(term, named.apply(term).orElse(frame.variables()), basis)),
        style);
  }

  private static List<String> variables(JsonValue value) {
    List<String> names = list(value, JsonValue::string);
    boolean distinct = !names.contains("") && names.stream().distinct().count() == names.size();
    require(distinct, value, "each variable needs a name of its own");
    return names;
  }

  private static Identity.Squares squares(
      JsonValue value, Optional<List<String>> own, Frame frame) {
    int variables = own.orElse(frame.variables()).size();
    List<int[]> exponents = list(value.get("exponents"), item -> exponents(item, variables));
    JsonValue gram = value.get("gram");
    List<BigFraction[]> rows =
        list(gram, row -> list(row, CertificateReader::number).toArray(BigFraction[]::new));
    require(rows.size() == exponents.size(), gram, "each list of exponents needs a row here");
    List<Integer> matrixRows = matrixRows(value);
    require(
        matrixRows.isEmpty() || (own.isPresent() && value.get("weight").elements().size() == 1),
        value,
        "rows go with one matrix, in a sparse identity");
    return new Identity.Squares(
        list(value.get("weight"), CertificateReader::natural),
        exponents,
        at(gram, () -> new Gram(rows.toArray(BigFraction[][]::new))),
        own,
        matrixRows);
  }

  private static Identity.Multiple multiple(JsonValue value, List<String> variables, Basis basis) {
    JsonValue equation = value.get("equation");
    List<Integer> numbers = list(equation, CertificateReader::natural);
    require(numbers.size() == 1 || numbers.size() == 2, equation, "expected one number or two");
    return new Identity.Multiple(numbers, polynomial(value.get("terms"), variables, basis));
  }

  private static Polynomial polynomial(JsonValue terms, List<String> variables, Basis basis) {
    return Polynomial.fromTerms(variables, basis, list(terms, t -> term(t, variables.size())));
  }

  private static Term term(JsonValue value, int variables) {
    List<JsonValue> parts = value.elements();
    require(parts.size() == 2, value, "a term is [coefficient, [exponents]]");
    return new Term(exponents(parts.get(1), variables), number(parts.get(0)));
  }

  private static int[] exponents(JsonValue value, int variables) {
    int[] exponents = value.elements().stream().mapToInt(CertificateReader::natural).toArray();
    require(exponents.length == variables, value, "each variable needs one exponent");
    long degree = Arrays.stream(exponents).asLongStream().sum();
    require(degree <= Limits.DEGREE, value, "the degree is above the limit of " + Limits.DEGREE);
    return exponents;
  }

  private static int natural(JsonValue value) {
    return value.integer("this", 0, Integer.MAX_VALUE);
  }

  private static BigFraction number(JsonValue value) {
    return value instanceof JsonValue.Characters text
        ? at(value, () -> Rationals.parse(text.value()))
        : value.exact();
  }

  private static <E extends Enum<E>> E choice(JsonValue value, E[] choices) {
    List<String> names =
        Arrays.stream(choices).map(c -> c.name().toLowerCase(Locale.ROOT)).toList();
    require(names.contains(value.string()), value, "expected one of " + String.join(", ", names));
    return choices[names.indexOf(value.string())];
  }

  private static <T> List<T> list(JsonValue value, Function<JsonValue, T> element) {
    return value.elements().stream().map(element).toList();
  }

  /** Builds something, and gives any objection the place of a value. */
  private static <T> T at(JsonValue value, Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException | LimitException e) {
      throw value.error(String.valueOf(e.getMessage()));
    }
  }

  private static void require(boolean condition, JsonValue value, String cause) {
    if (!condition) {
      throw value.error(cause);
    }
  }
}
