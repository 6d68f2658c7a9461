package io.sosipm.relax.sdpa;

import io.sosipm.conic.Shape;
import io.sosipm.hessian.Footprint;
import io.sosipm.model.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a standard form as max tr(F_0 Y) with tr(F_k Y) = c_k and Y ⪰ 0, in SDPA's sparse format.
 * Y holds the Gram matrices in the orthonormal product Chebyshev basis, and each constraint matches
 * one Chebyshev coefficient, so the F_k are sparse and well conditioned.
 */
public final class SdpaExport {
  private static final double BYTES_PER_GRAM_ENTRY = 8;
  private static final double BYTES_PER_POINT = 3000;

  private final List<CoefficientBlock> blocks;
  private final Constraints constraints;
  private final Writer out;

  private SdpaExport(List<CoefficientBlock> blocks, double[] freeCost, Writer out) {
    this.blocks = blocks;
    this.out = out;
    constraints = new Constraints(blocks, freeCost);
  }

  /**
   * Writes the program whose optimal cost is offset + scale × cost to the user.
   *
   * @throws UncheckedIOException if the writer fails
   */
  public static void write(
      List<CoefficientBlock> blocks, double[] freeCost, double offset, double scale, Writer out) {
    try {
      SdpaExport export = new SdpaExport(blocks, freeCost, out);
      export.writeHeader(offset + scale * export.constraints.constant(), -scale);
      export.writeEntries();
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For a program that is infeasible before any solve: the least program that is so too. */
  public static void writeInfeasible(String reason, Writer out) {
    writeDecided("infeasible", reason, "1\n1\n1\n-1.0\n1 1 1 1 1.0\n", out);
  }

  /** For a program that is unbounded before any solve: the least program that is so too. */
  public static void writeUnbounded(String reason, Writer out) {
    writeDecided("unbounded", reason, "1\n1\n2\n1.0\n0 1 1 1 1.0\n1 1 2 2 1.0\n", out);
  }

  private static void writeDecided(String verdict, String reason, String program, Writer out) {
    try {
      out.write("\"there is no bound: max tr(F0 Y) is " + verdict + ", since " + reason + "\n");
      out.write(program);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refuses a program whose export would not fit the heap, before it is built. */
  public static void admit(Shape shape) {
    double bytes = 0;
    for (Shape.OfBlock block : shape.blocks()) {
      double dense = block.denseRows() ? 3.0 * Double.BYTES * block.rows() * block.points() : 0;
      bytes +=
          BYTES_PER_GRAM_ENTRY * Math.pow(shape.largestSize(), 2)
              + BYTES_PER_POINT * block.points()
              + dense;
    }
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "the problem is too large to export: that needs about "
              + Footprint.inWords(bytes)
              + " of memory; raise --driver-memory, or lower the order");
    }
  }

  private void writeHeader(double offset, double scale) throws IOException {
    List<Integer> sizes = new ArrayList<>();
    blocks.forEach(block -> block.squares().forEach(term -> sizes.add(term.basis().size())));
    writeHeader(offset, scale, sizes, constraints.rightSides(), out);
  }

  /** Writes all but the entries, for the bound offset + scale × the optimum. */
  public static void writeHeader(
      double offset, double scale, List<Integer> blocks, double[] rightSides, Writer out)
      throws IOException {
    List<Integer> sizes = new ArrayList<>(blocks);
    double[] right = rightSides;
    boolean empty = right.length == 0;
    if (empty) { // Solvers want at least one constraint: a spare block is set to 1.
      sizes.add(1);
      right = new double[] {1};
    }
    out.write("\"bound = " + offset + (scale < 0 ? " - " : " + ") + Math.abs(scale));
    out.write(" * v, where v = max tr(F0 Y) is the optimal value that the solver reports\n");
    out.write(right.length + "\n" + sizes.size() + "\n");
    out.write(sizes.stream().map(String::valueOf).collect(Collectors.joining(" ", "", "\n")));
    out.write(
        Arrays.stream(right).mapToObj(String::valueOf).collect(Collectors.joining(" ", "", "\n")));
    if (empty) {
      out.write("1 " + sizes.size() + " 1 1 1.0\n");
    }
  }

  private void writeEntries() throws IOException {
    int firstRow = 0;
    int number = 1;
    for (CoefficientBlock block : blocks) {
      int start = firstRow;
      List<Map<Integer, Double>> uses =
          IntStream.range(0, block.exponents().size())
              .mapToObj(coefficient -> constraints.of(block, start, coefficient))
              .toList();
      for (CoefficientBlock.Squares squares : block.squares()) {
        writeGram(block, uses, squares, number++);
      }
      firstRow += block.b().length;
    }
  }

  private void writeGram(
      CoefficientBlock block,
      List<Map<Integer, Double>> uses,
      CoefficientBlock.Squares squares,
      int number)
      throws IOException {
    List<SparseSeries> basis = squares.basis();
    for (int i = 0; i < basis.size(); i++) {
      SparseSeries weighted = squares.weight().times(basis.get(i));
      for (int j = i; j < basis.size(); j++) {
        String place = " " + number + " " + (i + 1) + " " + (j + 1) + " ";
        for (Map.Entry<Integer, Sum> entry :
            entries(block, uses, weighted.times(basis.get(j))).entrySet()) {
          if (!entry.getValue().cancels()) {
            out.write(entry.getKey() + place + entry.getValue().value + "\n");
          }
        }
      }
    }
  }

  /** A sum, and the sum of its terms' sizes. */
  private record Sum(double value, double size) {
    Sum plus(Sum other) {
      return new Sum(value + other.value, size + other.size);
    }

    boolean cancels() {
      return Math.abs(value) <= SparseSeries.NOISE * size;
    }
  }

  /** What each matrix makes of a polynomial. */
  private static Map<Integer, Sum> entries(
      CoefficientBlock block, List<Map<Integer, Double>> uses, SparseSeries polynomial) {
    Map<Integer, Sum> entries = new TreeMap<>();
    for (SparseSeries.Term term : polynomial.terms()) {
      int index = block.exponents().indexOf(term.alpha());
      if (index >= 0) { // With a pruned basis, terms outside the support cancel each other.
        uses.get(index)
            .forEach(
                (matrix, factor) -> {
                  double value = factor * term.coefficient();
                  entries.merge(matrix, new Sum(value, Math.abs(value)), Sum::plus);
                });
      }
    }
    return entries;
  }
}
