package io.sosipm.format;

import static io.sosipm.poly.Polynomial.parse;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sosipm.Result;
import io.sosipm.Solver;
import io.sosipm.model.Constraint;
import io.sosipm.model.InputException;
import io.sosipm.model.Program;
import io.sosipm.model.Sense;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Limits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SDPB's files. In the texts, ' stands for a double quote and W for the key of the blocks. */
class SdpbReaderTest {
  /** The greatest z₁ with 2 − 2x + x² − z₁ ≥ 0 is 1. */
  private static final String BLOCK = "{'polynomials': [[[['2', '-2', '1'], ['-1']]]]}";

  private static final String WHOLE = "{'objective': ['0', '1'], W: [" + BLOCK + "]}";

  @TempDir private Path folder;

  private static String json(String text) {
    return text.replace("W", "'PositiveMatrixWithPrefactorArray'")
        .replace('\'', '"')
        .replace('|', '\n');
  }

  private static Program read(String text) {
    return (Program) ProblemReader.read("a.json", json(text).getBytes(UTF_8));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(
        folder.resolve(name), name.endsWith(".nsv") ? text.replace('|', '\0') : json(text));
  }

  private static List<String> at(Program program, String first, String second) {
    Map<String, Polynomial> z = Map.of("z[0]", parse(first), "z[1]", parse(second));
    return program.requirements().stream()
        .map(
            each ->
                each.label()
                    + ": "
                    + new Constraint(each.expression().evaluate(z), each.kind())
                    + " "
                    + each.domain())
        .toList();
  }

  @Test
  void aProgramIsSolvedAndGivesItsVector() {
    Result result = new Solver().solve(read(WHOLE));
    assertThat(result.bound().orElseThrow()).isCloseTo(1, within(1e-6));
    assertThat(result.unknowns())
        .containsOnlyKeys("z[0]", "z[1]")
        .containsEntry("z[0]", Polynomial.ONE);
    assertThat(result.notes()).noneMatch(note -> note.contains("sample points"));
  }

  @Test
  void polynomialsAreIndexedByRowColumnUnknownAndDegree() {
    Program program =
        read(
            "{W: [{'polynomials': [[[['1'], ['0', '.5']], [['0', '1e1'], []]], [[['0', '10', '0'], ['0']], [[3], ['+2.']]]]},"
                + "{'polynomials': [[[['1'], ['1']], [[], []]], [[[], []], [['0', '1'], []]]]}],"
                + "'normalization': ['2', '-1'], 'objective': ['1', '0.1']}");
    assertThat(at(program, "1", "4"))
        .containsExactly(
            "block 1: [2*x + 1, 10*x; 10*x, 11] >> 0 [x >= 0]",
            "block 2, part 1: 5 >= 0 []",
            "block 2, part 2: x >= 0 [x >= 0]",
            "the normalization: -3 == 0 []");
    assertThat(program.sense()).isEqualTo(Sense.MAXIMIZE);
    assertThat(program.objective().evaluate(Map.of("z[0]", parse("1"), "z[1]", parse("4"))))
        .isEqualTo(parse("1.4"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          'samplePoints': ['1', '2', '3'], 'bilinearBasis_0': [['1']] @ 0
          'samplePoints': ['1', '2'] @ 1
          'DampedRational': {'base': '0.5', 'constant': '1', 'poles': ['-1']}, 'maxNumPoles': -1 @ 0
          'prefactor': {'poles': ['-1']}, 'maxNumPoles': 0 @ 1
          'prefactor': {'poles': ['-1']}, 'reducedPrefactor': {'poles': []} @ 1
          """)
  void tooFewSamplePointsAreNoted(String keys, int notes) {
    Program program = read(WHOLE.replace("{'polynomials'", "{" + keys + ", 'polynomials'"));
    assertThat(program.notes()).hasSize(notes);
    assertThat(at(program, "1", "1")).isEqualTo(at(read(WHOLE), "1", "1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void anyUnicodeEncodingIsRead(String encoding) {
    byte[] content = ("\uFEFF" + json(WHOLE)).getBytes(Charset.forName(encoding));
    assertThat(at((Program) ProblemReader.read("a.json", content), "1", "1"))
        .isEqualTo(at(read(WHOLE), "1", "1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          {W: [],|  'objective': ['1', '0,5']} @ a.json:2:22: '0,5' is not a decimal number
          {W: [], 'objective': ['inf']} @ 'inf' is not a decimal number
          {W: [], 'objective': ['1e999999']} @ a.json:1:56: this number's exponent is beyond the limit
          {W: [], 'objective': [['1']]} @ expected a number here
          {W: [], 'objective': []} @ the objective is empty
          {W: [], 'objective': ['1'], 'objective': ['1']} @ 'objective' is given twice
          {W: [], 'objective': ['1'], 'normalisation': ['1']} @ did you mean 'normalization'?
          {W: [], 'objective': ['1'], 'normalization': ['0']} @ the normalization is 0
          {W: [], 'objective': ['1'], 'normalization': ['1', '0']} @ has the length 2, but the objective has 1
          {W: []} @ a.json: there is no "objective"; if this is a part
          {'objective': ['1']} @ name the .nsv file
          {W: {}} @ expected a list [ ... ] of blocks
          {W: [{}]} @ this block has no "polynomials"
          {W: [{'polynomials': [[['1']]]}]} @ expected a list [ ... ] of coefficients
          {W: [{'polynomials': [[[['1']], [['1']]]]}]} @ its height is 1, but the length of row 1 is 2
          {W: [{'polynomials': [[[['1']], []], [[], []]]}]} @ is 0 in entry [1, 2], but 1 in entry [1, 1]
          {W: [|{'polynomials': [[[[]], [['1']]], [[['2']], [[]]]]}]} @ a.json:2:1: the matrix is not symmetric: entry [1, 2]
          {'objective': ['1', '2'], W: [{'polynomials': [[[['1']]]]}]} @ has the length 1, but the objective has 2
          {W: [{'polynomials': [[[['1 @ the JSON ends too early
          {W: [] 'objective'} @ this is not JSON
          {W: []} {} @ there is more after the end
          """)
  void refusalsNameTheirPlaceAndCause(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("a.json")
        .hasMessageContaining(cause);
  }

  @Test
  void listsAreMergedAndRelativeToThemselves() throws IOException {
    write("objective.json", "{'objective': ['0', '1']}");
    write("in/a.json", WHOLE);
    write("in/b.json", "{W: [" + BLOCK + "]}");
    write("in/more.nsv", "b.json\r\n../objective.json\n");
    Path list = write("all.nsv", "./objective.json||in/a.json|in/more.nsv|");
    Program program = (Program) ProblemReader.read(list);
    assertThat(program.name()).isEqualTo("all");
    assertThat(at(program, "1", "1"))
        .isEqualTo(at(read(WHOLE.replace(BLOCK, BLOCK + "," + BLOCK)), "1", "1"));

    byte[] before = ProblemFile.at(list, Map.of()).contentWithData();
    write("in/b.json", "{W: []}");
    assertThat(ProblemFile.at(list, Map.of()).contentWithData()).isNotEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          a.json|none.json @ all.nsv: entry 2, 'none.json': there is no such file
          ../outside.json @ in or below its own folder
          /a.json @ in or below its own folder
          link.json @ a link leads out of the folder
          a.json|all.nsv @ this list includes itself
          a.m @ only JSON is read
          || @ this is no list of files
          a.json|other.json @ other.json:1:15: this objective differs from that in
          other.json @ in the files that it lists
          """)
  void aBadListIsRefused(String list, String cause) throws IOException {
    write("own/a.json", WHOLE);
    write("own/other.json", "{'objective': ['0', '2']}");
    Files.createSymbolicLink(folder.resolve("own/link.json"), write("outside.json", WHOLE));
    Path file = write("own/all.nsv", list);
    assertThatThrownBy(() -> ProblemReader.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aFileBeyondTheUsualLimitIsStreamedAndMustNotChange() throws IOException {
    String padding = " ".repeat(Limits.FILE_BYTES);
    ProblemFile file =
        ProblemFile.at(write("a.json", WHOLE.replace("W: [", "W: [" + padding)), Map.of());
    assertThat(file.size()).isGreaterThan(Limits.FILE_BYTES);
    assertThat(at((Program) ProblemReader.read(file), "1", "1"))
        .isEqualTo(at(read(WHOLE), "1", "1"));
    write("a.json", WHOLE);
    assertThatThrownBy(() -> ProblemReader.read(file)).hasMessageContaining("has changed");
  }
}
