package io.sosipm.spark.engine;

import org.apache.spark.TaskContext;

/** Cached blocks went with their executor. The driver answers by computing them again. */
final class LostShareException extends RuntimeException {
  private static final long serialVersionUID = 1;

  LostShareException() {
    super("cached blocks were lost with an executor", null, false, false);
  }

  /** A cancelled task must free its slot, or the new shares would be dealt round it. */
  static void throwIfCancelled() {
    TaskContext task = TaskContext.get();
    if (task != null && task.isInterrupted()) {
      throw new LostShareException();
    }
  }
}
