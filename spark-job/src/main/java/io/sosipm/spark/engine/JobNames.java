package io.sosipm.spark.engine;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/** Names in Spark's UI. The context may be a caller's, whose own names are put back. */
final class JobNames {
  private static final String JOB_DESCRIPTION = "spark.job.description";
  private static final String STAGE_NAME = "callSite.short";

  private JobNames() {}

  /** Gives a name to the jobs that some work starts. */
  static <T> T during(JavaSparkContext context, String job, Supplier<T> work) {
    String description = context.getLocalProperty(JOB_DESCRIPTION);
    String stage = context.getLocalProperty(STAGE_NAME);
    context.setLocalProperty(JOB_DESCRIPTION, "sosipm: " + job);
    context.setLocalProperty(STAGE_NAME, job);
    try {
      return work.get();
    } finally {
      context.setLocalProperty(JOB_DESCRIPTION, description);
      context.setLocalProperty(STAGE_NAME, stage);
    }
  }
}
