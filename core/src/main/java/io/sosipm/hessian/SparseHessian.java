package io.sosipm.hessian;

import io.sosipm.conic.GramRows;
import io.sosipm.conic.SparseColumn;
import io.sosipm.conic.SparseProgram;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.sparse.Elements;
import io.sosipm.linalg.sparse.Eliminated;
import io.sosipm.linalg.sparse.Front;
import io.sosipm.linalg.sparse.FrontTree;
import io.sosipm.linalg.sparse.FrontalFactor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The Newton system [H F; Fᵀ 0] of a {@link SparseProgram}, factored along its tree. Each column f
 * of F also adds ρ f fᵀ to H. That changes no solution, and gives a pivot to the rows that no Gram
 * matrix reaches.
 */
public final class SparseHessian {
  /** A longer column would make a large dense element, and is a border of the whole tree. */
  private static final int LONGEST_COLUMN = 160;

  /** The pivot of a row that has nothing on its diagonal, as a share of the typical one. */
  private static final double VACANT = 1e-7;

  /** Iterates, scalings, two directions and work space. */
  private static final int MATRICES_PER_TERM = 16;

  private static final int BYTES_PER_TERM = 2500;
  private static final int BYTES_PER_ROW = 700;

  /** About what a small term takes in calls, as the flops that would take as long. */
  private static final double FLOPS_PER_TERM = 3e5;

  private final SparseProgram program;
  private final SparseElements elements;
  private final List<int[]> indices = new ArrayList<>();
  private final FrontTree tree;

  /** Plans the factorisation for this JVM's cores; nothing of its size is allocated. */
  public SparseHessian(SparseProgram program) {
    this.program = program;
    int m = program.rows();
    for (GramRows gram : program.grams()) {
      int[] rows = gram.rows();
      boolean priced = rows.length > 0 && rows[rows.length - 1] == m;
      indices.add(priced ? Arrays.copyOf(rows, rows.length - 1) : rows);
    }
    List<SparseColumn> pieces = new ArrayList<>();
    for (int j = 0; j < program.free().size(); j++) {
      for (SparseColumn piece : pieces(program.free().get(j))) {
        pieces.add(piece);
        int[] all = Arrays.copyOf(piece.rows(), piece.rows().length + 1);
        all[all.length - 1] = m + j;
        indices.add(all);
      }
    }
    elements = new SparseElements(program.grams(), pieces);
    tree = tree(Parallel.threads());
  }

  /** The plan for this JVM's cores. */
  public FrontTree tree() {
    return tree;
  }

  /** A plan with so many parts. */
  public FrontTree tree(int parts) {
    return FrontTree.of(program.rows(), program.rows() + program.free().size(), indices, parts);
  }

  /** What its fronts are made of. */
  public Elements elements() {
    return elements;
  }

  /** The bytes of {@link #elements}. */
  public double elementBytes() {
    return program.grams().stream().mapToDouble(gram -> 16.0 * gram.values().length).sum();
  }

  /** What the method holds beside the factor. */
  public double methodBytes() {
    double bytes = Footprint.BASE_BYTES + (double) BYTES_PER_ROW * tree.size() + elementBytes();
    for (GramRows gram : program.grams()) {
      bytes += BYTES_PER_TERM + 8.0 * MATRICES_PER_TERM * gram.size() * gram.size();
    }
    return bytes;
  }

  /** The work space in which one thread eliminates fronts up to this order. */
  public static double workBytes(int order) {
    return 1.5 * Double.BYTES * Math.pow(order + 1.0, 2);
  }

  private static List<SparseColumn> pieces(SparseColumn column) {
    return column.rows().length <= LONGEST_COLUMN
        ? List.of(column)
        : IntStream.range(0, column.rows().length)
            .mapToObj(
                k ->
                    new SparseColumn(
                        new int[] {column.rows()[k]}, new double[] {column.values()[k]}))
            .toList();
  }

  /** The work of an iteration, with all that is not arithmetic counted as flops too. */
  public double flops() {
    double flops = tree.flops() + 200 * tree.entries();
    for (GramRows gram : program.grams()) {
      flops +=
          FLOPS_PER_TERM
              + 200 * Math.pow(gram.size(), 3)
              + gram.values().length
                  * (4.0 * gram.size() * gram.size() + 20.0 * gram.rows().length);
    }
    return flops;
  }

  /** What a solve needs in one JVM, with the flops of an iteration. */
  public EnginePlan plan(long heapBytes) {
    double updates =
        Math.max(tree.waitingInTop(), tree.parts().stream().mapToDouble(tree::waiting).sum());
    double bytes =
        methodBytes()
            + Double.BYTES * (tree.entries() + updates)
            + Math.max(1, tree.parts().size()) * workBytes(tree.largest());
    boolean fits = bytes <= Footprint.USABLE * heapBytes && tree.largest() <= Front.WIDEST;
    HeapOption heap = HeapOption.holding(bytes);
    String advice =
        fits
            ? LocalChooser.outlook(flops())
            : String.format(
                Locale.ROOT,
                "the sparse factor needs %s, with a largest front of order %,d, and the heap is %s: %suse a cluster, or lower the order",
                Footprint.inWords(bytes),
                tree.largest(),
                Footprint.inWords((double) heapBytes),
                heap.isObtainable() && tree.largest() <= Front.WIDEST
                    ? "pass --driver-memory " + heap + ", "
                    : "");
    return new EnginePlan(FrontEngine.LOCAL.name(), (long) bytes, 0, 0, flops(), fits, advice);
  }

  /** Factors the system at the scalings T_i, and gives the map from [r; s] to [e; w]. */
  public UnaryOperator<double[]> factor(FrontEngine.Opened engine, List<Matrix> scalings) {
    int m = program.rows();
    double[] diagonal = diagonal(scalings);
    double typical = typical(diagonal);
    double[] floors = Arrays.copyOf(diagonal, tree.size());
    double[] rho = new double[program.free().size()];
    double[][] numbers = new double[scalings.size() + elements.pieces().size()][];
    int next = 0;
    for (Matrix scaling : scalings) {
      numbers[next++] = scaling.data();
    }
    for (int j = 0; j < rho.length; j++) {
      SparseColumn column = program.free().get(j);
      double stiffness = stiffness(column, diagonal, typical);
      boolean whole = column.rows().length <= LONGEST_COLUMN;
      rho[j] = whole ? stiffness : 0;
      floors[m + j] = 1 / stiffness;
      for (int k = 0; k < column.rows().length; k++) {
        floors[column.rows()[k]] += rho[j] * column.values()[k] * column.values()[k];
      }
      int count = whole ? 1 : column.rows().length;
      Arrays.fill(numbers, next, next + count, new double[] {rho[j]});
      next += count;
    }
    Arrays.setAll(floors, i -> floors[i] > 0 ? ShiftLadder.LEAST * floors[i] : VACANT * typical);
    Eliminated.Values values = new Eliminated.Values(numbers, floors);
    FrontalFactor factor = engine.factor(values);
    return right -> {
      double[] augmented = right.clone();
      for (int j = 0; j < rho.length; j++) {
        program.free().get(j).addTo(augmented, rho[j] * right[m + j]);
      }
      return factor.solve(augmented);
    };
  }

  /** About the diagonal of H. */
  private double[] diagonal(List<Matrix> scalings) {
    double[] diagonal = new double[program.rows() + 1];
    for (int i = 0; i < scalings.size(); i++) {
      GramRows gram = program.grams().get(i);
      double[] t = scalings.get(i).data();
      int step = gram.size() + 1;
      for (int r = 0; r < gram.rows().length; r++) {
        for (int k = gram.starts()[r]; k < gram.starts()[r + 1]; k++) {
          double value = gram.values()[k];
          diagonal[gram.rows()[r]] +=
              4 * value * value * t[gram.firsts()[k] * step] * t[gram.seconds()[k] * step];
        }
      }
    }
    return Arrays.copyOf(diagonal, program.rows());
  }

  private static double typical(double[] diagonal) {
    return Math.exp(Arrays.stream(diagonal).filter(d -> d > 0).map(Math::log).average().orElse(0));
  }

  /** The ρ at which a column adds no more to any diagonal entry than it has. */
  private static double stiffness(SparseColumn column, double[] diagonal, double typical) {
    double give = 0;
    double squares = 0;
    for (int k = 0; k < column.rows().length; k++) {
      double square = column.values()[k] * column.values()[k];
      double own = diagonal[column.rows()[k]];
      give += own > 0 ? square / own : 0;
      squares += square;
    }
    return give > 0 ? 1 / give : typical / Math.max(squares, Double.MIN_NORMAL);
  }
}
