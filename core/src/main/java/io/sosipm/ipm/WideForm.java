package io.sosipm.ipm;

import io.sosipm.conic.WideBlock;
import io.sosipm.conic.WideProgram;
import io.sosipm.hessian.WideEngine;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.Reals;
import io.sosipm.linalg.wide.WideMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A standard form in wide arithmetic. It is sharpened by rounding the exact data to more bits,
 * which it asks for while the Newton system still keeps some, so that the run goes on from where it
 * is.
 */
final class WideForm implements OpenForm {
  /** The bits that a solve should keep, and those without which it is useless. */
  private static final int WANTED = 40;

  private static final int NEEDED = 16;

  private static final double GROWTH = 1.3;

  /** As in {@link StartingPoint}, for data of size one. */
  private static final double FIRST_DUAL_SIZE = 4;

  private final IntFunction<WideProgram> source;
  private final int mostBits;
  private final WideEngine engine;
  private WideProgram program;
  private List<WideOpenBlock> blocks;

  WideForm(IntFunction<WideProgram> source, int bits, int mostBits, WideEngine engine) {
    this.source = source;
    this.mostBits = mostBits;
    this.engine = engine;
    program = source.apply(bits);
    blocks = program.blocks().stream().map(WideOpenBlock::new).toList();
  }

  WideProgram program() {
    return program;
  }

  @Override
  public int bits() {
    return program.bits();
  }

  @Override
  public List<WideOpenBlock> blocks() {
    return blocks;
  }

  @Override
  public WideMatrix freeCost() {
    return program.freeCost();
  }

  @Override
  public WideMatrix costOffset() {
    return program.costOffset().copy();
  }

  /** The same at any number of bits: y = 0, and X and S are multiples of the identity. */
  @Override
  public StartingPoint start() {
    double terms = blocks.stream().mapToInt(WideOpenBlock::terms).average().orElseThrow();
    double sizes =
        program.blocks().stream()
            .flatMap(block -> block.terms().stream())
            .mapToInt(term -> term.basis().rows())
            .average()
            .orElseThrow();
    double xi = 1 / (terms * sizes);
    List<Iterate.OfBlock> parts = new ArrayList<>();
    for (WideBlock block : program.blocks()) {
      List<Scaling> scalings = new ArrayList<>();
      for (WideBlock.Squares term : block.terms()) {
        scalings.add(Scaling.balanced(term.identity(), xi, FIRST_DUAL_SIZE));
      }
      parts.add(new Iterate.OfBlock(WideMatrix.zeros(block.b().rows(), 1, bits()), scalings));
    }
    Iterate point =
        new Iterate(
            parts, WideMatrix.zeros(freeCost().rows(), 1, bits()), 1, xi * FIRST_DUAL_SIZE, 1);
    // Roundings in the scaled basis part S from Λ(y), so the dual residual is always measured.
    return new StartingPoint(point, Collections.nCopies(blocks.size(), false));
  }

  @Override
  public int repeats() {
    return 0;
  }

  @Override
  public LinearSystem system(Iterate point) {
    return system(point, NEEDED);
  }

  @Override
  public LinearSystem lastSystem(Iterate point) {
    return system(point, 0);
  }

  private LinearSystem system(Iterate point, int needed) {
    WideSystem system =
        new WideSystem(program, engine.factor(blocks.stream().map(WideOpenBlock::panels).toList()));
    // Even where H is well conditioned, b τ − F z cancels down to the size of μ.
    double lost = Math.max(system.lostBits(), -1.25 * Math.log(point.mu()) / Math.log(2));
    if (lost + (bits() < mostBits ? WANTED : needed) > bits()) {
      throw new NumericalException("the Newton system needs more than " + bits() + " bits");
    }
    return system;
  }

  @Override
  public boolean sharpen() {
    int before = bits();
    widenTo(Math.min(mostBits, WideSolve.whole(GROWTH * before)));
    return bits() > before;
  }

  /** This form, or the same with more bits if it has fewer than these. */
  WideForm inBits(int bits) {
    return bits <= bits() ? this : new WideForm(source, bits, bits, engine);
  }

  /** Has at least so many bits from now on. */
  private void widenTo(int bits) {
    if (bits > bits()) {
      program = source.apply(bits);
      blocks = program.blocks().stream().map(WideOpenBlock::new).toList();
    }
  }

  @Override
  public WideMatrix adopt(Reals numbers) {
    return WideMatrix.of(numbers).withBits(bits());
  }

  @Override
  public Reals read(Snapshot snapshot, String name, int rows, int columns) {
    widenTo(snapshot.bits());
    return adopt(WideMatrix.ofData(rows, columns, snapshot.bits(), snapshot.array(name)));
  }
}
