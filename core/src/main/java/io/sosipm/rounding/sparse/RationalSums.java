package io.sosipm.rounding.sparse;

import io.sosipm.certificate.Claim;
import io.sosipm.certificate.Identity;
import io.sosipm.certificate.Remainder;
import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Gram;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.PolynomialMatrix;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseFrame;
import io.sosipm.exact.SparseTerms;
import io.sosipm.judge.SparseIdentity;
import io.sosipm.linalg.Matrix;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.rounding.DecimalGrid;
import io.sosipm.rounding.Names;
import io.sosipm.rounding.NoProof;
import io.sosipm.syntax.Lehmer;
import io.sosipm.syntax.WorkBudget;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;

/**
 * One claim's sums of squares in decimals, for its constraints as they were stated. They take up
 * their own residual from the leading term down: by a plain entry, by a multiple of an equation, or
 * by a weighted entry. Each of those changes only lower terms besides.
 */
final class RationalSums {
  /** Entries are rounded to this share of their diagonal ones. */
  private static final double NOISE = 1e-15;

  private record Block(List<Integer> weight, BlockPattern.Support support, BigFraction[][] lower) {}

  private record Entry(Block block, int a, int b, double room) {}

  private record Multiplier(List<Integer> equation, Map<Monomial, BigFraction> terms) {}

  private final FramedSet set;
  private final Claim claim;
  private final SparseFrame frame;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Multiplier> multipliers = new ArrayList<>();

  /**
   * The entry with the most room for each leading element of a product, by its key; plain ones come
   * first.
   */
  private final Map<Long, Entry> entries = new HashMap<>();

  private final Map<List<Integer>, SparseTerms> stated = new HashMap<>();
  private Identity.Style style = Identity.Style.SPARSE;

  RationalSums(SparseIdentity sums, Claim claim) {
    set = sums.set();
    this.claim = claim;
    frame = new SparseFrame(set.frame(), set.basis(), new BitSet());
    Names names = new Names(claim.set());
    List<Polynomial> weights = set.domain().weights();
    Map<Integer, List<Integer>> factors = new HashMap<>();
    Map<Integer, Double> scales = new HashMap<>();
    for (SparseIdentity.Squares term : sums.squares()) {
      int i = term.support().constraint();
      if (term.support().isForMatrix()) {
        Polynomial form = set.domain().matrices().get(i).form();
        List<Integer> number = names.factors(form);
        add(
            term,
            number,
            Rationals.toDouble(
                ratio(form, claim.weight(number)),
                sums.exponent() - set.weight(term.support(), 0, 0).exponent()));
        continue;
      }
      List<Integer> weight = factors.computeIfAbsent(i, key -> names.factors(weights.get(i)));
      add(
          term,
          weight,
          scales.computeIfAbsent(
              i,
              key ->
                  Rationals.toDouble(
                      ratio(weights.get(i), claim.weight(weight)),
                      sums.exponent() - set.weights().get(i).exponent())));
    }
    for (SparseIdentity.Multiple term : sums.multiples()) {
      int j = term.support().constraint();
      Polynomial h = set.domain().equations().get(j);
      List<Integer> equation = names.equation(h);
      double scale =
          Rationals.toDouble(
              ratio(h, claim.equation(equation)),
              sums.exponent() - set.equations().get(j).exponent());
      Map<Monomial, BigFraction> terms = new HashMap<>();
      for (int a = 0; a < term.support().size(); a++) {
        terms.put(
            term.support().elements().get(a),
            Rationals.shortest(finite(scale * term.coefficients()[a])));
      }
      multipliers.add(new Multiplier(equation, terms));
    }
  }

  /** The number c with p = c q. */
  private static BigFraction ratio(Polynomial p, Polynomial q) {
    BigFraction size = Claim.norm(p).divide(Claim.norm(q));
    return p.equals(q.times(size)) ? size : size.negate();
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new NoProof("its numbers are beyond floating point");
    }
    return value;
  }

  private void add(SparseIdentity.Squares term, List<Integer> weight, double scale) {
    int first = set.weight(term.support(), 0, 0).exponent();
    double[] units = new double[term.support().size()];
    Arrays.setAll(
        units, a -> Math.scalb(1.0, (first - set.weight(term.support(), a, a).exponent()) / 2));
    Matrix gram =
        term.root()
            .timesOwnTranspose()
            .addDiagonal(1, term.room())
            .scale(scale)
            .scaleRows(units)
            .scaleColumns(units);
    if (finite(gram.maxAbs()) == 0) {
      return;
    }
    List<Monomial> v = term.support().elements();
    double[] sizes = Arrays.stream(gram.diagonalEntries()).map(Math::sqrt).toArray();
    Block block = new Block(weight, term.support(), new BigFraction[v.size()][]);
    long lead = set.weight(term.support(), 0, 0).lead().key();
    for (int a = 0; a < v.size(); a++) {
      block.lower[a] = new BigFraction[a + 1];
      for (int b = 0; b <= a; b++) {
        // The diagonal gains more than the rounding of its row can take.
        double value = gram.get(a, b) * (a == b ? 1 + 2 * NOISE * v.size() : 1);
        block.lower[a][b] = DecimalGrid.of(NOISE * sizes[a] * sizes[b]).round(value);
        double room =
            weight.isEmpty()
                ? Math.sqrt(term.room()[a]) * Math.sqrt(term.room()[b])
                : -1 / (sizes[a] * sizes[b]);
        if (!term.support().isForMatrix()) {
          entries.merge(
              lead + v.get(a).key() + v.get(b).key(),
              new Entry(block, a, b, room),
              (old, next) -> old.room >= next.room ? old : next);
        }
      }
    }
    blocks.add(block);
  }

  /**
   * Takes up the residual, and returns a number that what is left of it is at least on the set.
   *
   * @param all whether terms that have a bound on the set are taken up too, where a plain entry can
   */
  BigFraction absorb(boolean all) {
    if (!set.matrices().isEmpty()) {
      mendByElimination();
    }
    SparseTerms first = frame.terms(claim.residual(identity()));
    NavigableMap<Monomial, BigFraction> rest = new TreeMap<>();
    Map<Monomial, BigFraction> left = new HashMap<>();
    for (int k = 0; k < first.size(); k++) {
      rest.put(first.element(k), first.exact(k));
    }
    Map<Integer, List<Multiplier>> byVariable = new HashMap<>();
    for (Multiplier each : set.isCovered() ? List.<Multiplier>of() : multipliers) {
      Arrays.stream(equation(each).lead().variables())
          .limit(1)
          .forEach(j -> byVariable.computeIfAbsent(j, key -> new ArrayList<>()).add(each));
    }
    while (!rest.isEmpty()) {
      Monomial element = rest.lastKey();

      Entry entry = entries.get(element.key());
      boolean plain = entry != null && entry.block.weight.isEmpty();
      boolean taken =
          element.degree() > 0
              && set.basis() == Basis.MONOMIAL
              && (!isBounded(element) || (all && plain))
              && ((!plain && byMultiple(element, rest, byVariable))
                  || (entry != null && byEntry(element, rest, entry)));
      if (!taken) {
        left.put(element, rest.remove(element));
      }
    }
    SparseTerms remainder = new SparseTerms(left);
    BigFraction floor =
        Remainder.floor(
                remainder.polynomial(set.frame().variables(), set.basis()),
                set.frame(),
                set.basis(),
                claim.set())
            .orElseThrow(() -> new NoProof("the pattern cannot take up the rounding of some term"));
    if (remainder.degree() == 0) {
      return floor;
    }
    style = Identity.Style.BOUNDED;
    return DecimalGrid.of(1e-3 * Math.abs(Rationals.toDouble(floor)))
        .round(floor, RoundingMode.FLOOR);
  }

  /**
   * A matrix has no one leading term, so the terms without a plain entry are taken up by all
   * weighted ones and all multiples together.
   */
  private void mendByElimination() {
    Mending mending = new Mending(frame.terms(claim.residual(identity())), set.basis());
    for (Block block : blocks) {
      PolynomialMatrix weight = new PolynomialMatrix(claim.weight(block.weight));
      List<Integer> own =
          block.support.isForMatrix()
              ? block.support.rows()
              : Collections.nCopies(block.support.size(), 0);
      for (int a = 0; a < own.size() && !block.weight.isEmpty(); a++) {
        for (int b = 0; b <= a; b++) {
          BigFraction[] row = block.lower[a];
          int column = b;
          mending.allow(
              frame.pull(weight.get(own.get(a), own.get(b)).times(a == b ? 1 : 2)),
              block.support.elements().get(a),
              block.support.elements().get(b),
              change -> row[column] = row[column].add(change));
        }
      }
    }
    for (Multiplier each : multipliers) {
      for (Monomial element : each.terms.keySet()) {
        mending.allow(
            equation(each),
            element,
            Monomial.ONE,
            change -> each.terms.merge(element, change, Lehmer::sum));
      }
    }
    mending.cancel(
        element ->
            !isBounded(element)
                && Optional.ofNullable(entries.get(element.key()))
                    .filter(entry -> entry.block.weight.isEmpty())
                    .isEmpty());
  }

  private boolean isBounded(Monomial element) {
    return Arrays.stream(element.variables()).allMatch(set::isCovered);
  }

  private SparseTerms equation(Multiplier multiplier) {
    return stated.computeIfAbsent(
        multiplier.equation.stream().map(number -> -number).toList(),
        key -> frame.pull(claim.equation(multiplier.equation)));
  }

  private boolean byMultiple(
      Monomial element,
      Map<Monomial, BigFraction> rest,
      Map<Integer, List<Multiplier>> byVariable) {
    for (int variable : element.variables()) {
      for (Multiplier multiplier : byVariable.getOrDefault(variable, List.of())) {
        SparseTerms h = equation(multiplier);
        if (h.lead().divides(element)) {
          multiplier.terms.merge(element.over(h.lead()), cancel(element, h, rest), Lehmer::sum);
          return true;
        }
      }
    }
    return false;
  }

  private boolean byEntry(Monomial element, Map<Monomial, BigFraction> rest, Entry entry) {
    Block block = entry.block;
    SparseTerms g =
        stated.computeIfAbsent(block.weight, numbers -> frame.pull(claim.weight(numbers)));
    if (!g.lead().equals(set.weights().get(block.support.constraint()).lead())) {
      return false;
    }
    block.lower[entry.a][entry.b] =
        Lehmer.sum(
            block.lower[entry.a][entry.b],
            cancel(element, g, rest).divide(entry.a == entry.b ? 1 : 2));
    return true;
  }

  /** Subtracts the multiple of g that takes away an element, and returns its coefficient. */
  private static BigFraction cancel(
      Monomial element, SparseTerms g, Map<Monomial, BigFraction> rest) {
    BigFraction factor = Objects.requireNonNull(rest.remove(element)).divide(g.exact(g.size() - 1));
    Monomial quotient = element.over(g.lead());
    for (int k = 0; k < g.size() - 1; k++) {
      WorkBudget.spend(2000 + 20.0 * Rationals.length(factor));
      rest.merge(
          quotient.times(g.element(k)), Lehmer.product(factor, g.exact(k)).negate(), Lehmer::sum);
    }
    return factor;
  }

  /** Adds a number to the plain squares. */
  void addConstant(BigFraction value) {
    Entry entry = entries.get(0L);
    if (entry != null && entry.block.weight.isEmpty()) {
      entry.block.lower[0][0] = entry.block.lower[0][0].add(value);
    } else if (value.signum() != 0) {
      blocks.add(
          new Block(
              List.of(),
              new BlockPattern.Support(0, List.of(Monomial.ONE)),
              new BigFraction[][] {{value}}));
    }
  }

  /** The identity as it now stands. */
  Identity identity() {
    List<String> names = set.frame().variables();
    List<Identity.Squares> squares = new ArrayList<>();
    for (Block block : blocks) {
      int[] own = block.support.variables();
      squares.add(
          new Identity.Squares(
              block.weight,
              block.support.exponents(own),
              new Gram(block.lower),
              Optional.of(Arrays.stream(own).mapToObj(names::get).toList()),
              block.support.rows().stream().map(row -> row + 1).toList()));
    }
    List<Identity.Multiple> multiples =
        multipliers.stream()
            .map(
                each ->
                    new Identity.Multiple(
                        each.equation, new SparseTerms(each.terms).polynomial(names, set.basis())))
            .toList();
    return new Identity(set.frame(), set.basis(), squares, multiples, style);
  }
}
