package io.sosipm.hessian;

import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.sparse.Elements;
import io.sosipm.linalg.sparse.Eliminated;
import io.sosipm.linalg.sparse.FrontTree;
import io.sosipm.linalg.sparse.FrontalFactor;
import java.util.List;

/** Where the parts of a sparse Newton system are built and eliminated. */
public interface FrontEngine {
  /** This JVM's cores. */
  FrontEngine LOCAL =
      new FrontEngine() {
        @Override
        public String name() {
          return "local";
        }

        @Override
        public int parts() {
          return Parallel.threads();
        }

        @Override
        public Opened open(FrontTree tree, Elements elements) {
          return values -> FrontalFactor.parts(tree, elements, values);
        }
      };

  /** One system, for as many scalings as it comes to. */
  @FunctionalInterface
  interface Opened extends AutoCloseable {
    /** The outcome of each part of the tree. */
    List<Eliminated> eliminate(Eliminated.Values values);

    @Override
    default void close() {}
  }

  /** The name that a result reports. */
  String name();

  /** How many parts it can work on at once. */
  int parts();

  /** Takes over what does not change between iterations. */
  Opened open(FrontTree tree, Elements elements);
}
