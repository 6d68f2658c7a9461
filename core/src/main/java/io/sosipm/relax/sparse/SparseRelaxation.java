package io.sosipm.relax.sparse;

import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.conditions.sparse.PatternReduction;
import io.sosipm.conditions.sparse.Reach;
import io.sosipm.conic.GramRows;
import io.sosipm.conic.Shape;
import io.sosipm.conic.SparseColumn;
import io.sosipm.conic.SparseProgram;
import io.sosipm.exact.LinearForm;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.MonomialTable;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseTerms;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.sparse.IntList;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * The standard form of reduced patterns. It has a row for each element that a pattern reaches, and
 * says Σ g vᵀXv + Σ h q = p there. Each part is in units of its own largest coefficient, and so is
 * each weight and equation.
 */
public final class SparseRelaxation {
  /**
   * One part's place in the form.
   *
   * @param rowOf the row of each element of its table before any merging, or −1
   * @param firstGram its Gram matrices follow in the pattern's order
   * @param firstColumn and so do the coefficients of its multiples
   */
  public record Layout(
      Reach reach,
      BlockPattern pattern,
      int exponent,
      int[] rowOf,
      int firstGram,
      int firstColumn) {
    public FramedSet set() {
      return reach.part().set();
    }
  }

  private final PatternReduction reduction;
  private final List<Layout> layouts = new ArrayList<>();
  private final List<GramRows> grams = new ArrayList<>();
  private final List<SparseColumn> columns = new ArrayList<>();

  /** The first columns are these coefficients, each times a power of two. */
  private final List<Integer> coefficients = new ArrayList<>();

  private final IntList units = new IntList();
  private final double[] b;
  private final int costExponent;
  private final LinearForm cost;
  private final MergedProgram merged;

  /** Writes the form out. The reduction must have found no contradiction. */
  public SparseRelaxation(PatternReduction reduction) {
    this.reduction = reduction;
    cost = reduction.equations().reduce(reduction.expansion().cost());
    List<Map<Integer, LinearForm>> forms = reduction.reaches().stream().map(this::forms).toList();
    SortedMap<Integer, Integer> largest = new TreeMap<>();
    int[] exponents = forms.stream().mapToInt(this::exponent).toArray();
    for (int k = 0; k < exponents.length; k++) {
      int exponent = exponents[k];
      forms
          .get(k)
          .values()
          .forEach(
              form ->
                  form.linearPart()
                      .forEach(
                          (index, value) ->
                              largest.merge(
                                  index, Rationals.magnitude(value) - exponent, Math::max)));
    }
    cost.linearPart().keySet().forEach(index -> largest.putIfAbsent(index, 0));
    largest.forEach(
        (index, size) -> {
          coefficients.add(index);
          units.add(-size);
        });
    int rows = layOut(exponents);
    b = new double[rows];
    addCoefficients(forms);
    layouts.forEach(this::addCertificate);
    costExponent =
        cost.linearPart().entrySet().stream()
            .mapToInt(
                term -> Rationals.magnitude(term.getValue()) + units.get(place(term.getKey())))
            .max()
            .orElse(0);
    double[] prices = new double[columns.size()];
    cost.linearPart()
        .forEach(
            (index, value) ->
                prices[place(index)] =
                    Rationals.toDouble(value, units.get(place(index)) - costExponent));
    merged = new MergedProgram(new SparseProgram(grams, columns, b, prices));
  }

  /** A part's coefficients that are not zero, in the unknowns' free coefficients. */
  private Map<Integer, LinearForm> forms(Reach reach) {
    Map<Integer, LinearForm> forms = new LinkedHashMap<>();
    for (int row : reach.stated()) {
      if (reach.reaches(row)) {
        forms.put(row, reduction.equations().reduce(reach.form(row)));
      }
    }
    return forms;
  }

  /**
   * That of the known part, or without one, of the unknowns' factors. A level takes up any
   * constant.
   */
  private int exponent(Map<Integer, LinearForm> forms) {
    boolean level = reduction.expansion().conditions().isBound();
    return forms.entrySet().stream()
        .filter(entry -> !level || entry.getKey() != 0)
        .map(entry -> entry.getValue().get(LinearForm.CONSTANT))
        .filter(value -> value.signum() != 0)
        .mapToInt(Rationals::magnitude)
        .max()
        .orElseGet(
            () ->
                forms.values().stream()
                    .flatMap(form -> form.linearPart().values().stream())
                    .mapToInt(Rationals::magnitude)
                    .max()
                    .orElse(0));
  }

  private int place(int coefficient) {
    return Collections.binarySearch(coefficients, coefficient);
  }

  private int layOut(int[] exponents) {
    int rows = 0;
    int gram = 0;
    int column = coefficients.size();
    for (Reach reach : reduction.reaches()) {
      int[] rowOf = new int[reach.table().size()];
      for (int number = 0; number < rowOf.length; number++) {
        rowOf[number] = reach.reaches(number) ? rows++ : -1;
      }
      BlockPattern left = reach.left();
      layouts.add(new Layout(reach, left, exponents[layouts.size()], rowOf, gram, column));
      gram += left.squares().size();
      column += left.multiples().stream().mapToInt(BlockPattern.Support::size).sum();
    }
    return rows;
  }

  private void addCoefficients(List<Map<Integer, LinearForm>> forms) {
    List<SortedMap<Integer, Double>> entries =
        Stream.<SortedMap<Integer, Double>>generate(TreeMap::new)
            .limit(coefficients.size())
            .toList();
    for (int k = 0; k < layouts.size(); k++) {
      Layout layout = layouts.get(k);
      forms
          .get(k)
          .forEach(
              (number, form) -> {
                int row = layout.rowOf[number];
                b[row] = Rationals.toDouble(form.get(LinearForm.CONSTANT), -layout.exponent);
                form.linearPart()
                    .forEach(
                        (index, value) ->
                            entries
                                .get(place(index))
                                .put(
                                    row,
                                    -Rationals.toDouble(
                                        value, units.get(place(index)) - layout.exponent)));
              });
    }
    entries.forEach(column -> columns.add(SparseColumn.of(column)));
  }

  private void addCertificate(Layout layout) {
    MonomialTable table = layout.reach.table();
    GramRows.Builder builder = new GramRows.Builder();
    for (BlockPattern.Support block : layout.pattern.squares()) {
      Interruption.tick();
      for (int a = 0; a < block.size(); a++) {
        for (int c = 0; c <= a; c++) {
          SparseTerms g = layout.set().weight(block, a, c);
          int cell = a + c * block.size();
          int times = a == c ? 1 : 2;
          table.multiply(
              g,
              block.elements().get(a),
              block.elements().get(c),
              (number, term, share) ->
                  builder.add(layout.rowOf[number], cell, times * share * g.rounded(term)));
        }
      }
      grams.add(builder.build(block.size()));
    }
    for (BlockPattern.Support multiple : layout.pattern.multiples()) {
      SparseTerms h = layout.set().equations().get(multiple.constraint());
      for (Monomial element : multiple.elements()) {
        SortedMap<Integer, Double> entries = new TreeMap<>();
        table.multiply(
            h,
            element,
            Monomial.ONE,
            (number, term, share) ->
                entries.merge(layout.rowOf[number], share * h.rounded(term), Double::sum));
        entries.values().removeIf(value -> value == 0);
        columns.add(SparseColumn.of(entries));
      }
    }
  }

  public PatternReduction reduction() {
    return reduction;
  }

  /** One for each part. */
  public List<Layout> layouts() {
    return layouts;
  }

  /** The form that is solved. */
  public MergedProgram merged() {
    return merged;
  }

  /** The conditions' cost is this, plus {@link #costScale} times the form's. */
  public double costOffset() {
    return Rationals.toDouble(cost.get(LinearForm.CONSTANT));
  }

  public double costScale() {
    return Math.scalb(1.0, costExponent);
  }

  /**
   * The unknowns at the variables of the form before merging. They meet the reduction's equations
   * exactly.
   */
  public Map<String, Polynomial> unknowns(double[] z) {
    Map<Integer, BigFraction> values = new HashMap<>();
    for (int k = 0; k < coefficients.size(); k++) {
      double value = Math.scalb(z[k], units.get(k));
      if (!Double.isFinite(value)) {
        throw new NumericalException("an unknown is beyond floating point");
      }
      values.put(coefficients.get(k), Rationals.shortest(value));
    }
    return reduction.expansion().unknowns(index -> reduction.equations().formOf(index).at(values));
  }

  /** The sizes, as one block. */
  public Shape shape() {
    SparseProgram program = merged.program();
    List<Integer> sizes = program.grams().stream().map(GramRows::size).toList();
    return new Shape(
        List.of(new Shape.OfBlock(b.length, program.rows(), false, sizes, program.free().size())),
        program.free().size());
  }
}
