package io.sosipm.rounding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import io.sosipm.rounding.NormalFactor.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NormalFactorTest {
  private static final int COLUMNS = 30_000;

  private final SplittableRandom random = new SplittableRandom(1);

  /** A row for each column, and one that links it to the column a stride on. */
  private List<List<Entry>> chains(int stride) {
    List<List<Entry>> rows = new ArrayList<>();
    for (int k = 0; k < COLUMNS; k++) {
      rows.add(List.of(new Entry(k, random.nextDouble(1, 2))));
      rows.add(List.of(new Entry(k, random.nextDouble()), new Entry((k + stride) % COLUMNS, -1)));
    }
    rows.add(List.of());
    return rows;
  }

  @Test
  void manyColumnsInSmallPartsAreSolvedFor() {
    List<List<Entry>> rows = chains(COLUMNS / 5);
    double[] x = random.doubles(COLUMNS, -1, 1).toArray();
    double[] right = new double[COLUMNS];
    for (int row = 0; row < rows.size(); row++) {
      double weighted =
          (1 + row % 3) * rows.get(row).stream().mapToDouble(e -> e.value() * x[e.column()]).sum();
      rows.get(row).forEach(e -> right[e.column()] += e.value() * weighted);
    }

    assertThat(NormalFactor.of(rows, COLUMNS, row -> 1 + row % 3).orElseThrow().solve(right))
        .containsExactly(x, offset(1e-11));
  }

  @Test
  void onePartOfAsManyIsRefused() {
    assertThat(NormalFactor.of(chains(1), COLUMNS, row -> 1)).isEmpty();
  }
}
