package io.sosipm.rounding.sparse;

import io.sosipm.certificate.Separation;
import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.PatternReduction;
import io.sosipm.conditions.sparse.Reach;
import io.sosipm.exact.Frame;
import io.sosipm.exact.LinearEquations;
import io.sosipm.exact.LinearForm;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.Rationals;
import io.sosipm.exact.SparseTerms;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.relax.sparse.SparseRelaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** Looks for the proof that some patterns have no certificate. */
public final class PatternSeparation {
  /** Moments of squares below these shares of the largest are tried at zero. */
  private static final double[] FACES = {0, 1e-8, 1e-5, 1e-2};

  private final SparseAttempt ray;
  private final List<SparseRelaxation.Layout> layouts;

  /** The functionals' values are numbered part after part, as in each one's table. */
  private final int[] starts;

  private PatternSeparation(SparseAttempt ray) {
    this.ray = ray;
    layouts = ray.relaxation().layouts();
    starts = new int[layouts.size() + 1];
    for (int k = 0; k < layouts.size(); k++) {
      starts[k + 1] = starts[k] + layouts.get(k).rowOf().length;
    }
  }

  /** For a reduction that has ended in a contradiction, which the checker will find again. */
  public static Separation ofContradiction(PatternReduction reduction) {
    return separation(reduction, Collections.nCopies(reduction.reaches().size(), Polynomial.ZERO));
  }

  /** Candidates near a dual ray, which meet the equations exactly. */
  public static Stream<Separation> near(SparseAttempt ray) {
    PatternSeparation search = new PatternSeparation(ray);
    return Arrays.stream(FACES).mapToObj(search::onFace);
  }

  private static Separation separation(PatternReduction reduction, List<Polynomial> functionals) {
    int count = reduction.expansion().conditions().list().size();
    List<Separation.Space> spaces =
        new ArrayList<>(
            Collections.nCopies(
                count, new Separation.Space(Frame.unit(List.of()), Basis.MONOMIAL, 0)));
    List<BlockPattern> patterns = new ArrayList<>(Collections.nCopies(count, BlockPattern.NONE));
    List<Polynomial> step = new ArrayList<>(Collections.nCopies(count, Polynomial.ZERO));
    for (int k = 0; k < functionals.size(); k++) {
      Reach reach = reduction.reaches().get(k);
      int index = reach.part().condition().index();
      spaces.set(
          index, new Separation.Space(reach.part().set().frame(), reach.part().set().basis(), 0));
      patterns.set(index, reach.given());
      step.set(index, functionals.get(k));
    }
    return new Separation(spaces, List.of(step), Optional.of(patterns));
  }

  private Separation onFace(double share) {
    Map<Integer, BigFraction> values = new HashMap<>();
    Map<Integer, LinearForm> byCoefficient = new HashMap<>();
    List<LinearForm> zeros = new ArrayList<>();
    double largest =
        layouts.stream()
            .flatMapToDouble(layout -> Arrays.stream(moments(layout)))
            .map(Math::abs)
            .max()
            .orElse(0);
    for (int k = 0; k < layouts.size(); k++) {
      SparseRelaxation.Layout layout = layouts.get(k);
      int start = starts[k];
      double[] moments = moments(layout);
      for (int number = 0; number < moments.length; number++) {
        values.put(
            start + number,
            Rationals.shortest(moments[number]).multiply(Rationals.powerOfTwo(-layout.exponent())));
      }
      for (int number : layout.reach().stated()) {
        ray.relaxation()
            .reduction()
            .equations()
            .reduce(layout.reach().form(number))
            .linearPart()
            .forEach(
                (index, factor) ->
                    byCoefficient
                        .computeIfAbsent(index, key -> new LinearForm())
                        .add(start + number, factor));
      }
      vanishing(layout, moments, share * largest).forEach(form -> zeros.add(shifted(form, start)));
    }
    zeros.addAll(byCoefficient.values());
    LinearEquations equations = new LinearEquations(2);
    equations.require(zeros);
    List<Polynomial> functionals = new ArrayList<>();
    for (SparseRelaxation.Layout layout : layouts) {
      Map<Monomial, BigFraction> terms = new HashMap<>();
      for (int number = 0; number < layout.rowOf().length; number++) {
        terms.put(
            layout.reach().table().get(number),
            equations.formOf(starts[functionals.size()] + number).at(values));
      }
      functionals.add(
          new SparseTerms(terms)
              .polynomial(layout.set().frame().variables(), layout.set().basis()));
    }
    return separation(ray.relaxation().reduction(), functionals);
  }

  private double[] moments(SparseRelaxation.Layout layout) {
    return IntStream.range(0, layout.rowOf().length)
        .mapToDouble(number -> ray.moment(layout, layout.reach().table().get(number)))
        .map(value -> Double.isFinite(value) ? value : 0)
        .toArray();
  }

  /** The multiples, and the rows of each block whose diagonal entries are small. */
  private static List<LinearForm> vanishing(
      SparseRelaxation.Layout layout, double[] moments, double small) {
    List<LinearForm> forms = new ArrayList<>();
    Reach reach = layout.reach();
    for (BlockPattern.Support multiple : layout.pattern().multiples()) {
      multiple
          .elements()
          .forEach(
              m ->
                  forms.add(
                      reach.product(
                          layout.set().equations().get(multiple.constraint()), m, Monomial.ONE)));
    }
    for (BlockPattern.Support block : layout.pattern().squares()) {
      for (int i = 0; i < block.size(); i++) {
        Monomial a = block.elements().get(i);
        SparseTerms g = layout.set().weight(block, i, i);
        double[] diagonal = {0};
        reach
            .table()
            .multiply(
                g,
                a,
                a,
                (number, term, share) -> diagonal[0] += share * g.rounded(term) * moments[number]);
        for (int j = 0; j < block.size() && diagonal[0] <= small; j++) {
          forms.add(reach.product(layout.set().weight(block, i, j), a, block.elements().get(j)));
        }
      }
    }
    return forms;
  }

  private static LinearForm shifted(LinearForm form, int by) {
    LinearForm moved = new LinearForm();
    form.factors().forEach((index, factor) -> moved.add(index + by, factor));
    return moved;
  }
}
