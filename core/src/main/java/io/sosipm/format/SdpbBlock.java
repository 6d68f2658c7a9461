package io.sosipm.format;

import io.sosipm.model.Constraint;
import io.sosipm.model.Expression;
import io.sosipm.model.ExpressionMatrix;
import io.sosipm.model.InputException;
import io.sosipm.model.Requirement;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import io.sosipm.syntax.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hipparchus.fraction.BigFraction;

/**
 * One constraint of an SDPB program: Σ zₙWⁿ(x) ⪰ 0 for x ≥ 0.
 *
 * @param length the number of the matrices Wⁿ
 * @param undersampled whether the file asks for fewer sample points than the degree needs
 */
record SdpbBlock(
    JsonStream.Position position,
    int length,
    List<Requirement> requirements,
    boolean undersampled) {
  static final String VARIABLE = "x";

  private static final List<String> KEYS =
      List.of(
          "polynomials",
          "prefactor",
          "DampedRational",
          "reducedPrefactor",
          "maxNumPoles",
          "samplePoints",
          "sampleScalings",
          "reducedSampleScalings",
          "bilinearBasis",
          "bilinearBasis_0",
          "bilinearBasis_1");
  private static final int MOST_ROWS = 1000;

  /** The coefficients of one entry, by n and by degree. */
  private record Cell(JsonStream.Position position, List<List<BigFraction>> polynomials) {}

  /**
   * Reads the block at the cursor.
   *
   * @param z gives the unknown of each n
   */
  static SdpbBlock read(JsonStream json, IntFunction<Unknown> z) throws IOException {
    JsonStream.Position position = json.position();
    List<List<Cell>> rows = new ArrayList<>();
    Map<String, Integer> counts = new HashMap<>();
    json.object(
        KEYS,
        key -> {
          switch (key) {
            case "polynomials" ->
                rows.addAll(
                    json.list(
                        "rows",
                        MOST_ROWS,
                        () -> json.list("columns", MOST_ROWS, () -> cell(json))));
            case "prefactor", "DampedRational" -> counts.put("prefactor", poles(json));
            case "reducedPrefactor" -> counts.put(key, poles(json));
            case "maxNumPoles" -> counts.put(key, (int) json.decimal().doubleValue());
            case "samplePoints" -> counts.put(key, count(json));
            default -> json.skip();
          }
        });
    int length = requireShape(rows, position);
    ExpressionMatrix matrix = matrix(rows, z);
    List<Constraint> halfLine =
        List.of(Constraint.atLeast(Polynomial.variable(VARIABLE), Polynomial.ZERO));
    List<Requirement> requirements;
    try {
      requirements = matrix.semidefinite();
    } catch (InputException e) {
      throw position.error(e.getMessage() + ", with rows and columns counted from 1");
    }
    int degree = matrix.entries().stream().mapToInt(Expression::degree).max().orElseThrow();
    return new SdpbBlock(
        position,
        length,
        requirements.stream()
            .map(each -> each.variables().contains(VARIABLE) ? each.on(halfLine) : each)
            .toList(),
        points(rows, counts) <= degree);
  }

  private static Cell cell(JsonStream json) throws IOException {
    return new Cell(
        json.position(),
        json.list(
            "polynomials",
            SdpbReader.MOST_UNKNOWNS,
            () -> json.list("coefficients", Limits.DEGREE + 1, json::decimal)));
  }

  private static int poles(JsonStream json) throws IOException {
    int[] poles = {0};
    json.object(
        List.of("base", "constant", "poles"),
        key -> {
          if (key.equals("poles")) {
            poles[0] = count(json);
          } else {
            json.skip();
          }
        });
    return poles[0];
  }

  private static int count(JsonStream json) throws IOException {
    return json.list(
            "numbers",
            Limits.ENTRIES,
            () -> {
              json.skip();
              return 0;
            })
        .size();
  }

  /**
   * The number of points at which SDPB would sample the block: one fewer for each pole it drops.
   */
  private static int points(List<List<Cell>> rows, Map<String, Integer> counts) {
    int written =
        rows.stream()
            .flatMap(List::stream)
            .flatMap(cell -> cell.polynomials().stream())
            .mapToInt(List::size)
            .max()
            .orElse(0);
    int poles = counts.getOrDefault("prefactor", 0);
    int kept = counts.getOrDefault("reducedPrefactor", poles);
    int most = counts.getOrDefault("maxNumPoles", -1);
    return counts.getOrDefault(
        "samplePoints", Math.max(1, written) - poles + (most < 0 ? kept : Math.min(kept, most)));
  }

  /** The number of polynomials in each entry of a square matrix. */
  private static int requireShape(List<List<Cell>> rows, JsonStream.Position position) {
    if (rows.isEmpty()) {
      throw position.error("this block has no \"polynomials\"");
    }
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).size() != rows.size()) {
        throw position.error(
            "the matrix is not square: its height is "
                + rows.size()
                + ", but the length of row "
                + (i + 1)
                + " is "
                + rows.get(i).size());
      }
    }
    int length = rows.get(0).get(0).polynomials().size();
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < rows.size(); j++) {
        Cell cell = rows.get(i).get(j);
        if (cell.polynomials().size() != length) {
          throw cell.position()
              .error(
                  "the number of polynomials is "
                      + cell.polynomials().size()
                      + " in entry ["
                      + (i + 1)
                      + ", "
                      + (j + 1)
                      + "], but "
                      + length
                      + " in entry [1, 1]");
        }
      }
    }
    return length;
  }

  /** Mirrored entries that are written alike become one, which spares comparing them. */
  private static ExpressionMatrix matrix(List<List<Cell>> rows, IntFunction<Unknown> z) {
    Expression[][] entries = new Expression[rows.size()][rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < rows.size(); j++) {
        List<List<BigFraction>> own = rows.get(i).get(j).polynomials();
        entries[i][j] =
            j < i && own.equals(rows.get(j).get(i).polynomials())
                ? entries[j][i]
                : combination(own, z);
      }
    }
    return ExpressionMatrix.of(rows.size(), rows.size(), (i, j) -> entries[i - 1][j - 1]);
  }

  private static Expression combination(
      List<List<BigFraction>> polynomials, IntFunction<Unknown> z) {
    List<Expression> summands = new ArrayList<>();
    for (int n = 0; n < polynomials.size(); n++) {
      List<Term> terms = new ArrayList<>();
      for (BigFraction coefficient : polynomials.get(n)) {
        terms.add(new Term(new int[] {terms.size()}, coefficient));
      }
      Polynomial factor = Polynomial.fromTerms(List.of(VARIABLE), Basis.MONOMIAL, terms);
      if (!factor.isZero()) {
        summands.add(z.apply(n).times(factor));
      }
    }
    return Expression.sum(summands);
  }
}
