package io.sosipm.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sosipm.Certificates;
import io.sosipm.format.ProblemReader;
import io.sosipm.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stored samples of sparse certificates, and what they must not prove. */
class ThirdVersionTest {
  private static String sample(String name) throws IOException {
    return Files.readString(Path.of("src/test/resources/certificates", name));
  }

  private static boolean proves(String problem, String certificate) {
    return Certificates.verify(
            ProblemReader.read("sample.sos", problem.getBytes(UTF_8)), certificate)
        .proved();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparse-v3", "bounded-v3", "no-pattern-v3"})
  void aSampleIsAProofAndIsWrittenAsItWas(String name) throws IOException {
    String text = sample(name + ".json");
    assertThat(proves(sample(name + ".sos"), text)).isTrue();
    assertThat(CertificateWriter.write(CertificateReader.read(name, text))).isEqualTo(text);
    assertThatThrownBy(
            () -> CertificateReader.read(name, text.replace("\"version\": 3", "\"version\": 2")))
        .hasMessageContaining("version 2 has no");
  }

  @Test
  void aRemainderCountsOnlyWithinABoxAndBelowTheBound() throws IOException {
    String problem = sample("bounded-v3.sos");
    String certificate = sample("bounded-v3.json");
    assertThat(proves(problem.replace("minimize", "minimize 1 +"), certificate)).isTrue();
    assertThat(proves(problem.replace("minimize", "minimize -1e-6 +"), certificate)).isFalse();
    assertThat(proves(problem.replace("minimize", "minimize 1e-6*x^7 +"), certificate)).isFalse();
    assertThat(
            proves(
                problem
                    .replace("variables x", "variables w, x")
                    .replace("minimize", "minimize 1 + w/10^30 +"),
                certificate))
        .isFalse();
    assertThat(proves(problem, certificate.replace("\"bounded\"", "\"sparse\""))).isFalse();
  }

  @Test
  void aSeparationIsForItsOwnProblem() throws IOException {
    assertThat(
            proves(
                sample("no-pattern-v3.sos").replace("a >= 1", "a >= -1"),
                sample("no-pattern-v3.json")))
        .isFalse();
  }

  @Test
  void aBlockMayNameOnlyTheVariablesOfItsIdentity() throws IOException {
    String stray =
        sample("sparse-v3.json")
            .replace("\"variables\": [\"x\", \"y\"]", "\"variables\": [\"x\", \"w\"]");
    assertThatThrownBy(() -> CertificateReader.read("stray.json", stray))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not all among the variables");
  }
}
