package io.sosipm.hessian;

import io.sosipm.linalg.sparse.Eliminated;
import io.sosipm.linalg.sparse.FrontalFactor;
import io.sosipm.linalg.sparse.Panels;

/** Where the fronts of a sparse Newton system are built and eliminated. */
public interface FrontEngine {
  /** This JVM's cores. */
  FrontEngine LOCAL =
      new FrontEngine() {
        @Override
        public String name() {
          return "local";
        }

        @Override
        public Opened open(SparseHessian hessian) {
          Panels panels = new Panels(hessian.tree());
          return values -> FrontalFactor.of(panels, hessian.elements(), values);
        }
      };

  /** One system, for as many scalings as it comes to. */
  @FunctionalInterface
  interface Opened extends AutoCloseable {
    /** A factor, which serves until the next is made. */
    FrontalFactor factor(Eliminated.Values values);

    @Override
    default void close() {}
  }

  /** The name that a result reports. */
  String name();

  /** Takes over what does not change between iterations. It may plan another tree for it. */
  Opened open(SparseHessian hessian);
}
