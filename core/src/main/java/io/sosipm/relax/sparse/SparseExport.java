package io.sosipm.relax.sparse;

import io.sosipm.conic.GramRows;
import io.sosipm.conic.SparseColumn;
import io.sosipm.conic.SparseProgram;
import io.sosipm.relax.sdpa.SdpaExport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Writes a sparse standard form in SDPA's format. The scalars are one diagonal block, with each
 * free variable as two. A row that is a multiple of an earlier one is left out, since solvers need
 * independent rows.
 */
public final class SparseExport {
  private record Entry(int block, int i, int j, double value) {}

  /** The entries of each row, and last those of the cost. */
  private final List<List<Entry>> rows = new ArrayList<>();

  private final SparseProgram program;
  private final Writer out;

  private SparseExport(SparseProgram program, Writer out) {
    this.program = program;
    this.out = out;
    for (int row = 0; row <= program.rows(); row++) {
      rows.add(new ArrayList<>());
    }
  }

  /** Writes the program whose optimal cost is offset + scale × cost to the user. */
  public static void write(SparseProgram program, double offset, double scale, Writer out) {
    try {
      new SparseExport(program, out).write(offset, scale);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(double offset, double scale) throws IOException {
    List<Integer> sizes =
        new ArrayList<>(
            program.grams().stream().map(GramRows::size).filter(size -> size > 1).toList());
    int scalars = program.grams().size() - sizes.size() + 2 * program.free().size();
    int diagonal = sizes.size() + 1;
    if (scalars > 0) {
      sizes.add(-scalars);
    }

    int block = 0;
    int scalar = 0;
    for (GramRows gram : program.grams()) {
      addGram(gram, gram.size() > 1 ? ++block : diagonal, gram.size() > 1 ? 0 : scalar++);
    }
    for (int j = 0; j < 2 * program.free().size(); j++, scalar++) {
      SparseColumn column = program.free().get(j / 2);
      double sign = j % 2 == 0 ? 1 : -1;
      for (int k = 0; k < column.rows().length; k++) {
        addEntry(column.rows()[k], diagonal, scalar, scalar, sign * column.values()[k]);
      }
      addEntry(program.rows(), diagonal, scalar, scalar, sign * program.freeCost()[j / 2]);
    }
    Set<List<Object>> seen = new HashSet<>();
    int[] kept =
        IntStream.range(0, program.rows()).filter(row -> seen.add(direction(row))).toArray();
    SdpaExport.writeHeader(
        offset,
        -scale,
        sizes,
        Arrays.stream(kept).mapToDouble(row -> program.b()[row]).toArray(),
        out);
    writeMatrix(0, rows.get(program.rows()), -1);
    for (int k = 0; k < kept.length; k++) {
      writeMatrix(k + 1, rows.get(kept[k]), 1);
    }
  }

  /** A row and its right side over its first entry. */
  private List<Object> direction(int row) {
    double first = rows.get(row).stream().mapToDouble(Entry::value).findFirst().orElse(1);
    return List.of(
        program.b()[row] / first + 0.0,
        rows.get(row).stream()
            .map(each -> new Entry(each.block, each.i, each.j, each.value / first))
            .toList());
  }

  private void addGram(GramRows gram, int block, int shift) {
    for (int r = 0; r < gram.rows().length; r++) {
      for (int k = gram.starts()[r]; k < gram.starts()[r + 1]; k++) {
        int a = gram.firsts()[k];
        int b = gram.seconds()[k];
        addEntry(
            gram.rows()[r],
            block,
            shift + Math.min(a, b),
            shift + Math.max(a, b),
            (a == b ? 2 : 1) * gram.values()[k]);
      }
    }
  }

  private void addEntry(int row, int block, int i, int j, double value) {
    if (value != 0) {
      rows.get(row).add(new Entry(block, i + 1, j + 1, value));
    }
  }

  private void writeMatrix(int number, List<Entry> entries, int sign) throws IOException {
    for (Entry each : entries) {
      out.write(
          number + " " + each.block + " " + each.i + " " + each.j + " " + sign * each.value + "\n");
    }
  }
}
