package io.sosipm.conditions.sparse;

import io.sosipm.exact.LinearEquations;
import io.sosipm.exact.LinearForm;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.MonomialTable;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseTerms;
import io.sosipm.syntax.Interruption;
import io.sosipm.syntax.WorkBudget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which entries of one part's pattern reach each element of its basis. Where only diagonal entries
 * do, all with one sign, and the part has no such term, those entries are zero, and so are their
 * rows.
 */
public final class Reach {
  private final Expansion.Part part;
  private final BlockPattern pattern;
  private final MonomialTable table;
  private final Map<Integer, LinearForm> forms = new HashMap<>();
  private final BitSet[] removed;
  private final Deque<Integer> pending = new ArrayDeque<>();

  /**
   * For each element, how often it is reached: by entries of any sign, and by positive and negative
   * ones.
   */
  private int[] counts = new int[96];

  /**
   * For each element, the last of its diagonal entries in a list of triples: block, position and
   * the one before.
   */
  private int[] lastDiagonal = new int[32];

  private int[] diagonals = new int[96];
  private int diagonalCount = 1;

  Reach(Expansion.Part part, BlockPattern pattern) {
    this.part = part;
    this.pattern = pattern;
    table = new MonomialTable(part.set().basis());
    part.columns()
        .forEach(
            (index, column) -> {
              for (int k = 0; k < column.size(); k++) {
                forms
                    .computeIfAbsent(table.add(column.element(k)), row -> new LinearForm())
                    .add(index, column.exact(k));
              }
            });
    removed = new BitSet[pattern.squares().size()];
    for (int block = 0; block < removed.length; block++) {
      removed[block] = new BitSet();
      for (int a = 0; a < pattern.squares().get(block).size(); a++) {
        count(block, a, a + 1, 1);
      }
    }
    for (BlockPattern.Support multiple : pattern.multiples()) {
      for (Monomial element : multiple.elements()) {
        table.multiply(
            part.set().equations().get(multiple.constraint()),
            element,
            Monomial.ONE,
            (row, term, share) -> add(row, 0, 1));
      }
    }
    makeRoom(table.size());
  }

  /** Counts the entries between one element of a block and those before an end. */
  private void count(int block, int a, int end, int change) {
    BlockPattern.Support support = pattern.squares().get(block);
    SparseTerms g = part.set().weight(support, a, a);
    Interruption.tick();
    WorkBudget.spend(50.0 * end * g.size());
    MonomialTable.Parts off = (row, term, share) -> add(row, 0, change);
    for (int b = 0; b < end; b++) {
      if (b != a && !removed[block].get(b)) {
        table.multiply(
            part.set().weight(support, a, b),
            support.elements().get(a),
            support.elements().get(b),
            off);
      }
    }
    table.multiply(
        g,
        support.elements().get(a),
        support.elements().get(a),
        (row, term, share) -> {
          add(row, g.exact(term).signum() > 0 ? 1 : 2, change);
          if (change > 0) {
            list(row, block, a);
          }
        });
  }

  private void add(int row, int kind, int change) {
    makeRoom(row);
    counts[3 * row + kind] += change;
    if (counts[3 * row + kind] == 0) {
      pending.add(row);
    }
  }

  private void makeRoom(int row) {
    if (row >= lastDiagonal.length) {
      lastDiagonal = Arrays.copyOf(lastDiagonal, 2 * row);
      counts = Arrays.copyOf(counts, 6 * row);
    }
  }

  private void list(int row, int block, int position) {
    if (3 * diagonalCount == diagonals.length) {
      diagonals = Arrays.copyOf(diagonals, 2 * diagonals.length);
    }
    diagonals[3 * diagonalCount] = block;
    diagonals[3 * diagonalCount + 1] = position;
    diagonals[3 * diagonalCount + 2] = lastDiagonal[row];
    lastDiagonal[row] = diagonalCount++;
  }

  /**
   * Removes the elements that no certificate can use, given what is known of the coefficients.
   *
   * @param zeros receives the forms that must vanish, since nothing reaches them
   * @return false if some term has a sign that the pattern cannot give it
   */
  boolean prune(LinearEquations known, List<LinearForm> zeros) {
    for (int row = 0; row < table.size(); row++) {
      if (isOneSided(row)) {
        pending.add(row);
      }
    }
    for (Integer row = pending.poll(); row != null; row = pending.poll()) {
      if (!isOneSided(row)) {
        continue;
      }
      LinearForm form = known.reduce(form(row));
      int sign = Integer.signum(counts[3 * row + 1] - counts[3 * row + 2]);
      if (form.isZero()) {
        removeDiagonals(row);
      } else if (form.isConstant() && form.get(LinearForm.CONSTANT).signum() != sign) {
        return false;
      } else if (sign == 0) {
        zeros.add(form);
      }
    }
    return true;
  }

  private boolean isOneSided(int row) {
    return counts[3 * row] == 0 && (counts[3 * row + 1] == 0 || counts[3 * row + 2] == 0);
  }

  private void removeDiagonals(int row) {
    for (int at = lastDiagonal[row]; at != 0; at = diagonals[3 * at + 2]) {
      int block = diagonals[3 * at];
      int position = diagonals[3 * at + 1];
      if (!removed[block].get(position)) {
        count(block, position, pattern.squares().get(block).size(), -1);
        removed[block].set(position);
      }
    }
  }

  public Expansion.Part part() {
    return part;
  }

  /** It holds the elements of the part and of every product. */
  public MonomialTable table() {
    return table;
  }

  /** The part's coefficient of an element. It must not be changed. */
  public LinearForm form(int row) {
    LinearForm form = forms.get(row);
    return form == null ? new LinearForm() : form;
  }

  /** The coefficients of g a b, by the numbers of its elements. */
  public LinearForm product(SparseTerms g, Monomial a, Monomial b) {
    LinearForm product = new LinearForm();
    table.multiply(
        g,
        a,
        b,
        (number, term, share) ->
            product.add(
                number,
                share == 1 ? g.exact(term) : g.exact(term).multiply(Rationals.exactly(share))));
    return product;
  }

  /** The elements that the part has, ascending. */
  public int[] stated() {
    return IntStream.range(0, forms.size() + 1).filter(forms::containsKey).toArray();
  }

  /** Whether anything that is left reaches an element. */
  public boolean reaches(int row) {
    return row < lastDiagonal.length
        && counts[3 * row] + counts[3 * row + 1] + counts[3 * row + 2] > 0;
  }

  /** The pattern as it was given. */
  public BlockPattern given() {
    return pattern;
  }

  /** What is left of it. */
  public BlockPattern left() {
    List<BlockPattern.Support> squares = new ArrayList<>();
    for (int block = 0; block < removed.length; block++) {
      BlockPattern.Support support = pattern.squares().get(block);
      BitSet gone = removed[block];
      if (gone.cardinality() < support.size()) {
        squares.add(gone.isEmpty() ? support : support.filter(a -> !gone.get(a)));
      }
    }
    return new BlockPattern(squares, pattern.multiples());
  }
}
