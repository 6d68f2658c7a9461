package io.sosipm.relax.sparse;

import io.sosipm.conic.GramRows;
import io.sosipm.conic.SparseColumn;
import io.sosipm.conic.SparseProgram;
import io.sosipm.relax.sdpa.SdpaExport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a sparse standard form in SDPA's format. The scalars are one diagonal block, with each
 * free variable as two.
 */
public final class SparseExport {
  private final SparseProgram program;
  private final Writer out;

  private SparseExport(SparseProgram program, Writer out) {
    this.program = program;
    this.out = out;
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
    SdpaExport.writeHeader(offset, -scale, sizes, program.b(), out);
    int block = 0;
    int scalar = 0;
    for (GramRows gram : program.grams()) {
      writeGram(gram, gram.size() > 1 ? ++block : diagonal, gram.size() > 1 ? 0 : scalar++);
    }
    for (int j = 0; j < 2 * program.free().size(); j++, scalar++) {
      SparseColumn column = program.free().get(j / 2);
      double sign = j % 2 == 0 ? 1 : -1;
      for (int k = 0; k < column.rows().length; k++) {
        writeEntry(column.rows()[k], diagonal, scalar, scalar, sign * column.values()[k]);
      }
      writeEntry(program.rows(), diagonal, scalar, scalar, sign * program.freeCost()[j / 2]);
    }
  }

  private void writeGram(GramRows gram, int block, int shift) throws IOException {
    for (int r = 0; r < gram.rows().length; r++) {
      for (int k = gram.starts()[r]; k < gram.starts()[r + 1]; k++) {
        int a = gram.firsts()[k];
        int b = gram.seconds()[k];
        writeEntry(
            gram.rows()[r],
            block,
            shift + Math.min(a, b),
            shift + Math.max(a, b),
            (a == b ? 2 : 1) * gram.values()[k]);
      }
    }
  }

  private void writeEntry(int row, int block, int i, int j, double value) throws IOException {
    boolean cost = row == program.rows();
    if (value != 0) {
      out.write(
          (cost ? 0 : row + 1)
              + " "
              + block
              + " "
              + (i + 1)
              + " "
              + (j + 1)
              + " "
              + (cost ? -value : value)
              + "\n");
    }
  }
}
