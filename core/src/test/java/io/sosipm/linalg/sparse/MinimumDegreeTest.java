package io.sosipm.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimumDegreeTest {
  @ParameterizedTest
  @CsvSource({"12, 40", "17, 6", "4, 100"})
  void cliquesThatShareAllButOneVertexAreNotJoined(int shared, int count) {
    List<int[]> star =
        IntStream.range(shared, shared + count)
            .mapToObj(own -> IntStream.concat(IntStream.range(0, shared), IntStream.of(own)))
            .map(IntStream::toArray)
            .toList();

    assertThat(MinimumDegree.cliques(shared + count, star))
        .containsExactlyInAnyOrderElementsOf(star);
  }
}
