package io.sosipm.ipm;

import io.sosipm.conic.Block;
import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.Shape;
import io.sosipm.hessian.Footprint;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.hessian.ImplicitFootprint;
import io.sosipm.hessian.ShiftLadder;
import io.sosipm.hessian.SummedHessian;
import io.sosipm.hessian.implicit.ImplicitHessian;
import io.sosipm.hessian.implicit.NearScaling;
import io.sosipm.hessian.implicit.Preconditioner;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Vectors;
import io.sosipm.model.InputException;
import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A standard form in coefficients. Its Hessian is not formed while conjugate gradients cost less
 * than a factor. It is sharpened by a new factor, if there is an engine for that.
 */
final class ImplicitForm extends PlainForm {
  /** The steps that an iteration may take where there is no other way. */
  private static final int MOST_STEPS = 1500;

  /** Where the relaxation is not tight, the steps grow by at least this much in an iteration. */
  private static final double GROWTH = 1.3;

  /** From so many steps on, their last growth foretells the next. */
  private static final int STEADY_STEPS = 200;

  /** An iteration's share of what the hand-over itself costs, in set-up and in cold code. */
  private static final double HAND_OVER_FLOPS = 2.5e9;

  /** A few more factors of so many flops would take seconds. */
  private static final double DEAR_FLOPS = 2e10;

  /**
   * Once the gap and κ are this small, τ stays for as long as the steps are long; short ones may
   * point to a ray.
   */
  private static final double SETTLED = 0.1;

  /** How far the first X lies above the least solution of its equations. */
  private static final double PRIMAL_EXCESS = 2;

  /** The steps that size the first X where a base would not fit, or costs more than a factor. */
  private static final int SIZING_STEPS = 30;

  private final ConicProgram program;
  private final List<ImplicitBlock> blocks;
  private final HessianEngine engine;
  private final Function<Block, DoubleBlock> open;
  private final Monitor monitor;
  private final double mostColumns;

  /** If not, the run is handed over before its first step, and no base may ever be built. */
  private final boolean baseFits;

  private final double pace;
  private final Keeping keeping = new Keeping();
  private List<FormedBlock> formed = List.of();
  private @Nullable FormedFactor factor;

  /** Whether the present iterate got a factor of its own, which nothing sharpens. */
  private boolean factored;

  private @Nullable ImplicitSystem last;
  private double lastShare;
  private int earlierSteps;

  /**
   * Prepares the form.
   *
   * @param engine the one to hand over to
   * @param open opens a block at points on that engine
   * @param heap this JVM's, in bytes
   */
  ImplicitForm(
      ConicProgram program,
      HessianEngine engine,
      Function<Block, DoubleBlock> open,
      long heap,
      Monitor monitor) {
    super(program.freeCost());
    this.program = program;
    this.open = open;
    this.monitor = monitor;
    this.engine = engine;
    pace = engine.pace();
    blocks = program.blocks().stream().map(ImplicitBlock::of).toList();
    mostColumns = new ImplicitFootprint(program.shape()).mostColumns(heap);
    baseFits = sum(ImplicitHessian::baseBytes) < heap / 2.0;
    if (!baseFits && pace == 0) {
      throw new InputException(
          "these equations leave the Hessian no cheap base: it would take "
              + Footprint.inWords(sum(ImplicitHessian::baseBytes))
              + "; write them without products of different variables, or add memory until --hessian auto can fit a factor");
    }
  }

  /**
   * The steps that cost as much as an iteration with factors; infinite if there are none.
   *
   * @param rankSquares the sum of the squared ranks of the blocks' updates
   */
  private double worth(double rankSquares) {
    double lasting = Keeping.shareOfAnIteration(factorInSteps(0));
    double spare =
        (lasting * factorFlops() + HAND_OVER_FLOPS) / pace - sum(ImplicitHessian::baseFlops);
    double step = sum(ImplicitHessian::stepFlops) + ImplicitFootprint.CORE_FLOPS * rankSquares;
    return baseFits ? spare / step - ImplicitFootprint.OTHER_WORK : 0;
  }

  private double factorFlops() {
    return blocks.stream().mapToDouble(this::factorFlops).sum();
  }

  private double factorFlops(ImplicitBlock block) {
    return HessianEngine.isThisJvm(pace) && SummedHessian.pays(block.cone())
        ? SummedHessian.rebuildFlops(block.cone())
        : new Footprint(new Shape(List.of(block.block().shape()), 0), false).flopsPerIteration();
  }

  private double sum(ToDoubleFunction<ImplicitHessian> part) {
    return blocks.stream().map(ImplicitBlock::hessian).mapToDouble(part).sum();
  }

  @Override
  public List<ImplicitBlock> blocks() {
    return blocks;
  }

  /** As {@link StartingPoint#of}, with the size of X from that of b in the first scaled basis. */
  @Override
  public StartingPoint start() {
    List<List<Matrix>> roots = new ArrayList<>();
    List<Boolean> feasible = new ArrayList<>();
    double[] mass = new double[program.freeCount()];
    double generic = 0;
    double squares = 0;
    for (ImplicitBlock block : blocks) {
      double[] guess = block.cone().dualGuess();
      List<Optional<Matrix>> found =
          block.cone().grams().stream()
              .map(gram -> StartingPoint.whitening(gram.lambda(guess)))
              .toList();
      List<Matrix> own =
          IntStream.range(0, found.size())
              .mapToObj(
                  i ->
                      found
                          .get(i)
                          .orElseGet(() -> Matrix.identity(block.cone().grams().get(i).size())))
              .toList();
      roots.add(own);
      feasible.add(found.stream().allMatch(Optional::isPresent));
      block.block().f().addTransposeTimes(1, guess, mass);
      generic = Math.max(generic, Vectors.maxAbs(guess) * block.block().f().columns().maxAbs());
      block.hessian().setScaling(own);
      squares += unlessStopped(() -> leastSquares(block)).orElse(0.0);
    }
    double xi = StartingPoint.orOne(PRIMAL_EXCESS * Math.sqrt(squares / program.rank()));
    double zeta =
        StartingPoint.orOne(
            Vectors.maxAbs(program.freeCost())
                / Math.max(Double.MIN_NORMAL, Math.max(Vectors.maxAbs(mass), generic / 100)));
    zeta = zeta < 1e100 ? zeta : 1;
    List<Iterate.OfBlock> parts = new ArrayList<>();
    for (ImplicitBlock block : blocks) {
      List<Scaling> terms = new ArrayList<>();
      for (Matrix root : roots.get(parts.size())) {
        terms.add(Scaling.balanced(root, xi, zeta));
      }
      parts.add(
          new Iterate.OfBlock(
              Matrix.ofColumn(Vectors.scaled(block.cone().dualGuess(), -zeta)), terms));
    }
    return new StartingPoint(
        new Iterate(parts, Matrix.zeros(program.freeCount(), 1), 1, xi * zeta, 1), feasible);
  }

  /** About bᵀH⁻¹b: by the base, or else from below, by plain conjugate gradients. */
  private double leastSquares(ImplicitBlock block) {
    if (baseFits && pace * block.hessian().baseFlops() < factorFlops(block)) {
      return block.hessian().leastSquares(block.block().b());
    }
    double[] rest = block.block().b().clone();
    double[] search = rest.clone();
    double size = Vectors.dot(rest, rest);
    double enough = 1e-12 * size;
    double sum = 0;
    for (int step = 0; step < SIZING_STEPS && size > enough; step++) {
      Interruption.poll();
      double[] image = block.hessian().times(search);
      double length = size / Vectors.dot(search, image);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      sum += length * size;
      double before = size;
      size = Vectors.dot(Vectors.add(rest, -length, image), rest);
      Vectors.add(Vectors.scale(search, size / before), 1, rest);
    }
    return sum;
  }

  @Override
  public int repeats() {
    return formed.isEmpty() ? 1 : Correctors.worthRepeating(formed);
  }

  /**
   * The twin's points lose digits that the coefficients need, and no later factor brings them back.
   */
  @Override
  public boolean givesUpEarly() {
    return hasTwins() && factorFlops() > DEAR_FLOPS;
  }

  private boolean hasTwins() {
    return formed.stream().anyMatch(TwinBlock.class::isInstance);
  }

  @Override
  public boolean isExhausted(Iterate point) {
    return givesUpEarly()
        && last != null
        && keeping.wasTheLast(point.mu(), point.share(), last.steps());
  }

  @Override
  public LinearSystem system(Iterate point) {
    int steps = last == null ? 0 : last.steps();
    double growth =
        earlierSteps < STEADY_STEPS ? GROWTH : Math.max(GROWTH, (double) steps / earlierSteps);
    earlierSteps = steps;
    double expected = last == null ? 1 : growth * steps;
    if (formed.isEmpty() && expected > worth(0)) {
      sharpen();
    }
    last = null;
    factored = false;
    if (formed.isEmpty()) {
      last = fromBase(point, expected);
      return last;
    }
    if (factor != null && keeping.serves(point.mu(), point.share(), steps)) {
      last = system(point, factor.seenFrom(blocks), factor.system(), keeping.mostSteps());
      return last;
    }
    factored = true;
    factor = new FormedFactor(formed, point);
    double latency = formed.stream().mapToDouble(FormedBlock::latencyFlops).sum();
    keeping.factored(factorInSteps(latency), point.mu());
    return factor.system();
  }

  /** A factor's cost, in steps that solve twice with an earlier one. */
  private double factorInSteps(double latencyFlops) {
    double solve =
        latencyFlops
            + program.shape().blocks().stream().mapToDouble(Shape.OfBlock::solveFlops).sum();
    double changes = hasTwins() ? 2 * TwinBlock.FLOPS_PER_POINT * program.shape().points() : 0;
    double here = sum(ImplicitHessian::stepFlops) + changes;
    return factorFlops() / (pace * here + 2 * solve);
  }

  private ImplicitSystem fromBase(Iterate point, double expectedSteps) {
    if (!baseFits) {
      throw new NumericalException("a limit came before the hand-over");
    }
    return unlessStopped(
            () -> {
              List<Preconditioner> own =
                  blocks.stream().map(block -> block.hessian().precondition(mostColumns)).toList();
              double most = worth(own.stream().mapToDouble(each -> Math.pow(each.rank(), 2)).sum());
              if (expectedSteps > most) {
                // The run answers a failed system by sharpening, which is the hand-over.
                throw new NumericalException("an update of this rank is dearer than a factor");
              }
              return system(
                  point,
                  own.stream().map(Preconditioner::scaling).toList(),
                  new BorderedSystem(
                      IntStream.range(0, blocks.size())
                          .mapToObj(j -> blocks.get(j).approximated(own.get(j)))
                          .toList(),
                      point),
                  pace > 0 ? (int) (1.5 * most) : MOST_STEPS);
            })
        .orElseThrow(() -> new NumericalException("the preconditioner was given up"));
  }

  private ImplicitSystem system(
      Iterate point, List<NearScaling> near, BorderedSystem approximate, int mostSteps) {
    double cost = Math.abs(Vectors.dot(program.freeCost(), point.z().data()));
    boolean holdsTau =
        point.share() < lastShare / 2
            && point.complementarity() < SETTLED * point.tau() * (point.tau() + cost)
            && point.kappa() < SETTLED * point.tau();
    lastShare = point.share();
    return new ImplicitSystem(
        blocks,
        near,
        approximate,
        point,
        holdsTau,
        new ImplicitSystem.Patience(
            mostSteps, pace > 0, () -> monitor.stopRequested().isPresent()));
  }

  /** At a high order the base can take minutes, so a limit must be able to end it. */
  private <T> Optional<T> unlessStopped(Supplier<T> work) {
    try {
      return Optional.of(
          Interruption.watching(() -> monitor.stopRequested().isPresent(), System::nanoTime, work));
    } catch (Interruption.Stopped stopped) {
      return Optional.empty();
    }
  }

  @Override
  public boolean sharpen() {
    if (factored || pace == 0 || monitor.stopRequested().isPresent()) {
      return false;
    }
    last = null;
    factor = null;
    if (formed.isEmpty()) {
      formed = monitor.timed("setup", this::openFormedBlocks);
    }
    return !formed.isEmpty();
  }

  /** None if a limit comes first. */
  private List<FormedBlock> openFormedBlocks() {
    List<FormedBlock> all = new ArrayList<>();
    for (ImplicitBlock block : blocks) {
      Optional<FormedBlock> next =
          engine
              .sum(block.cone())
              .<FormedBlock>map(sum -> new SummedBlock(block, sum, new ShiftLadder()))
              .or(
                  () ->
                      unlessStopped(block.cone().twin())
                          .map(twin -> TwinBlock.of(block, twin, open)));
      if (next.isEmpty()) {
        return List.of();
      }
      all.add(next.get());
    }
    return all;
  }
}
