package io.sosipm.cli;

import io.sosipm.batch.Batch;
import io.sosipm.batch.Deployment;
import io.sosipm.batch.Request;
import io.sosipm.linalg.Blas;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Solve problems.", sortOptions = false)
final class SolveCommand implements Callable<Integer> {
  private final Session session;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "A .sos, .json or .nsv file, a folder of them, or a glob; a path or a Hadoop URI.")
  private List<String> files = new ArrayList<>();

  @Mixin private SolveOptions options = new SolveOptions();

  SolveCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    Request request = options.request();
    Blas.warning().ifPresent(warning -> session.console().log("warning: " + warning));
    if (Deployment.isClusterMode() && request.output() == null) {
      session.console().log("warning: without --output, results go only to the driver's log.");
    }
    return new Batch(
            request, options.engine(), session.spark(), session.cancellation(), session.console())
        .run(files);
  }
}
