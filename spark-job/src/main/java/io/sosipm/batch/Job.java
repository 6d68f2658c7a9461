package io.sosipm.batch;

import io.sosipm.Cancellation;
import io.sosipm.Certificates;
import io.sosipm.Progress;
import io.sosipm.Result;
import io.sosipm.Solver;
import io.sosipm.Status;
import io.sosipm.format.ProblemFile;
import io.sosipm.format.ProblemReader;
import io.sosipm.hessian.EngineChooser;
import io.sosipm.model.InputException;
import io.sosipm.model.Problem;
import io.sosipm.report.Report;
import io.sosipm.storage.Location;
import java.io.Serializable;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One problem with all that is needed to answer it, on the driver or in a task. */
record Job(ProblemFile source, Request request, @Nullable Location checkpoints)
    implements Serializable {

  String name() {
    return ProblemReader.problemName(source.name());
  }

  /** Solves the problem. Whatever goes wrong becomes the answer, so that a batch goes on. */
  Answer answer(EngineChooser engines, Cancellation cancellation, Consumer<String> log) {
    StringJoiner kept = new StringJoiner("\n");
    Consumer<Progress> listener = new IterationLog(log.andThen(kept::add));
    Solver solver =
        new Solver(request.settings())
            .withEngine(engines)
            .withCancellation(cancellation)
            .withLog(log.andThen(kept::add))
            .withListener(listener);
    try {
      if (request.dryRun()) {
        return Answer.of(solver.plan(problem()));
      }
      if (checkpoints != null) {
        solver = solver.withCheckpoints(checkpoints.asStore());
      }
      Result result = solver.solve(source);
      return result.status() == Status.ERROR ? Answer.of(result) : answer(result, kept.toString());
    } catch (InputException refusal) {
      String file = source.name();
      String message = String.valueOf(refusal.getMessage());
      return Answer.of(
          Result.refused(name(), message.startsWith(file) ? message : file + ": " + message));
    } catch (Exception | VirtualMachineError | LinkageError thrown) {
      Result failure = Failures.resultOf(name(), thrown);
      // The signal may have reached the executors too, and a second one stops the context.
      return Answer.of(
          cancellation.isCancelled()
              ? Result.interrupted(
                  name(),
                  "Run it again to go on. While it stopped, this happened: " + failure.message())
              : failure);
    }
  }

  /** The result is kept even if a presentation of it cannot be made. */
  private Answer answer(Result result, String log) {
    String certificate = result.certificate().orElse("");
    String summary = Summary.of(result);
    String report = "";
    int exitCode = result.exitCode();
    try {
      if (!certificate.isEmpty()) {
        summary += Certificates.identity(problem(), certificate).map("\n\n"::concat).orElse("");
      }
      if (request.report() != null) {
        report = Report.html(problem(), result, source.text());
      }
    } catch (RuntimeException | VirtualMachineError thrown) {
      String cause = Failures.resultOf("", thrown).message();
      summary += "\nThe result stands, but its report or identity could not be made: " + cause;
      exitCode = 1;
    }
    return new Answer(
        result.status(), exitCode, result.toJson(), summary, log, certificate, report);
  }

  private Problem problem() {
    return ProblemReader.read(source);
  }
}
