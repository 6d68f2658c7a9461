package io.sosipm.ipm;

import io.sosipm.conic.ConicProgram;
import java.util.List;

/** A standard form in doubles. It is sharpened by square roots, if it is small enough. */
final class DoubleForm extends PlainForm {
  private final ConicProgram program;
  private final List<DoubleBlock> blocks;
  private boolean squareRoots;

  DoubleForm(ConicProgram program, List<DoubleBlock> blocks) {
    super(program.freeCost());
    this.program = program;
    this.blocks = blocks;
  }

  @Override
  public List<DoubleBlock> blocks() {
    return blocks;
  }

  @Override
  public StartingPoint start() {
    return StartingPoint.of(program, blocks);
  }

  @Override
  public int repeats() {
    return Correctors.worthRepeating(blocks);
  }

  @Override
  public LinearSystem system(Iterate point) {
    return squareRoots ? new SquareRootSystem(program, point) : new BorderedSystem(blocks, point);
  }

  @Override
  public boolean sharpen() {
    boolean switching = !squareRoots && SquareRootSystem.isAffordable(program.shape());
    squareRoots |= switching;
    return switching;
  }
}
