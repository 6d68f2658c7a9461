package io.sosipm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import io.sosipm.poly.Polynomial;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples, and the snippets of the README and the manual. */
class DocumentationTest {
  private static final Path ROOT = Path.of("..");
  private static final String PROGRAM =
      """
      import io.sosipm.*;
      import io.sosipm.model.*;
      import io.sosipm.poly.*;
      import java.nio.file.*;
      import java.util.*;
      import org.hipparchus.fraction.BigFraction;
      %s
      public class Snippet {
        public static void run() throws Exception {
      %s
        }
      }
      """;

  private static List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  private static List<Named<String>> snippets(String language) throws IOException {
    List<Path> pages = new ArrayList<>(files("docs", ".md"));
    pages.add(ROOT.resolve("README.md"));
    Pattern fenced = Pattern.compile("(?s)```" + language + "\n(.*?)```");
    List<Named<String>> snippets = new ArrayList<>();
    for (Path page : pages) {
      fenced
          .matcher(Files.readString(page))
          .results()
          .forEach(block -> snippets.add(named(page.getFileName().toString(), block.group(1))));
    }
    return snippets;
  }

  static List<Path> examples() throws IOException {
    return files("examples", ".sos");
  }

  static Stream<Named<String>> problems() throws IOException {
    Pattern problem = Pattern.compile("\"type\": \"(polynomial|sos-conic)\"|PositiveMatrixWith");
    return Stream.concat(
        snippets("sos").stream(),
        snippets("json").stream().filter(json -> problem.matcher(json.getPayload()).find()));
  }

  /** Spark is not on this module's class path. */
  static Stream<Named<String>> java() throws IOException {
    return snippets("java").stream().filter(code -> !code.getPayload().contains("SparkSolver"));
  }

  private static void assertBound(Result result, String stated) {
    double bound = Double.parseDouble(stated);
    assertThat(result.bound().orElseThrow())
        .isCloseTo(bound, within(1e-6 * Math.max(1, Math.abs(bound))));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleHasTheBoundThatTheGalleryStates(Path file) throws IOException {
    Matcher row =
        Pattern.compile("\\(" + file.getFileName() + "\\).*\\| (\\S+) \\|\n")
            .matcher(Files.readString(file.resolveSibling("README.md")));
    assertThat(row.find()).as("a row in examples/README.md").isTrue();
    Result result = new Solver().solve(file);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.hasObjective()).isEqualTo(!row.group(1).equals("none"));
    assertBound(result, result.hasObjective() ? row.group(1) : "0");
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aProblemIsSolved(String text) {
    Result result = new Solver().solve("snippet", text.getBytes(UTF_8));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    Pattern.compile("# bound: (\\S+)")
        .matcher(text)
        .results()
        .forEach(stated -> assertBound(result, stated.group(1)));
  }

  @ParameterizedTest
  @MethodSource("java")
  void javaCompilesAndItsAssertionsHold(String code, @TempDir Path folder) throws Exception {
    var lines =
        code.replace("\"examples/", "\"../examples/")
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source = folder.resolve("Snippet.java");
    Files.writeString(source, PROGRAM.formatted(lines.get(true), lines.get(false)));
    run(source, folder, "Snippet", "run");
  }

  /** By samples, which owe nothing to the solver. */
  @Test
  void theRegionOfAttractionHoldsItsDiscAndNoMoreThanItCan(@TempDir Path folder) throws Exception {
    Path source = ROOT.resolve("examples/RegionOfAttraction.java");
    Polynomial v = (Polynomial) run(source, folder, "RegionOfAttraction", "find");
    Polynomial change =
        v.diff("x")
            .times(Polynomial.parse("-y"))
            .plus(v.diff("y").times(Polynomial.parse("x + (x^2 - 1)*y")));
    assertThat(v.degree()).isEqualTo(6);
    double beyond = 0;
    for (int k = 0; k < 60; k++) {
      double angle = Math.PI * k / 60;
      beyond = Math.max(beyond, at(v, 2.35, angle));
      for (double square : new double[] {0.1, 0.7, 1.5, 2.2}) {
        assertThat(at(v, square, angle)).isBetween(0.0, 1.0);
        assertThat(at(change, square, angle)).isNegative();
      }
    }
    assertThat(beyond).isGreaterThan(1);
  }

  private static double at(Polynomial p, double squaredRadius, double angle) {
    double radius = Math.sqrt(squaredRadius);
    return p.evaluate(
            Map.of(
                "x", new BigFraction(radius * Math.cos(angle)),
                "y", new BigFraction(radius * Math.sin(angle))))
        .doubleValue();
  }

  /** Compiles a class into a folder, and calls one of its static methods. */
  private Object run(Path source, Path folder, String type, String method) throws Exception {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                folder.toString(),
                source.toString());
    assertThat(exit).as(errors.toString(UTF_8)).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.setDefaultAssertionStatus(true);
      return loader.loadClass(type).getMethod(method).invoke(null);
    }
  }
}
