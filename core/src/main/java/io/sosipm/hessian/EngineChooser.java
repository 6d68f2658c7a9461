package io.sosipm.hessian;

import io.sosipm.conic.Shape;

/** Picks the engine for a program of some size, before anything large is allocated. */
@FunctionalInterface
public interface EngineChooser {
  /** The local engine, for programs that fit this JVM's heap. */
  static EngineChooser local() {
    return new LocalChooser(Runtime.getRuntime().maxMemory(), false);
  }

  /**
   * The engine; it stays the chooser's to close.
   *
   * @throws io.sosipm.model.InputException if the program cannot fit
   */
  HessianEngine choose(Shape shape);

  /** What {@link #choose} would pick, and what that needs. It starts and allocates nothing. */
  default EnginePlan plan(Shape shape) {
    return local().plan(shape);
  }

  /**
   * How many times as fast as this JVM the engine of {@link #choose} factors; infinite if the user
   * insists on another engine.
   */
  default double pace(Shape shape) {
    return 1;
  }

  /** What the program needs on the driver if its Hessian is never formed. */
  default EnginePlan plan(ImplicitFootprint needs) {
    return needs.plan(Runtime.getRuntime().maxMemory());
  }

  /** A chooser that also counts the memory of the barrier method. */
  default EngineChooser forBarrier() {
    return this;
  }

  /** The engine for a program in wide arithmetic. It starts nothing before it is used. */
  default WideEngine wide(WideFootprint needs) {
    return WideEngine.LOCAL;
  }

  /** The engine for a sparse Newton system. It starts nothing before it is used. */
  default FrontEngine fronts(SparseHessian hessian) {
    return FrontEngine.LOCAL;
  }

  /** What {@link #fronts} would pick, and what that needs. */
  default EnginePlan plan(SparseHessian hessian) {
    return hessian.plan(Runtime.getRuntime().maxMemory());
  }

  /** What {@link #wide} would pick, and what that needs. */
  default EnginePlan plan(WideFootprint needs) {
    return needs.plan(WideEngine.LOCAL.name(), Runtime.getRuntime().maxMemory());
  }
}
