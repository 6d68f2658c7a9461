package io.sosipm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sosipm.Cancellation;
import io.sosipm.Status;
import io.sosipm.batch.Console;
import io.sosipm.batch.Deployment;
import io.sosipm.linalg.Blas;
import io.sosipm.model.InputException;
import io.sosipm.spark.engine.LazyContext;
import java.io.PrintWriter;

/** What spark-submit runs. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its code. */
  public static void main(String[] arguments) {
    Console console =
        new Console(
            new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8));
    int exitCode;
    try {
      ExitCodeFile file = ExitCodeFile.cleared();
      exitCode = file.write(run(arguments, console, file), console);
    } catch (InputException refused) {
      console.error(String.valueOf(refused.getMessage()));
      exitCode = 2;
    }
    // YARN takes any call of System.exit for a failure.
    if (exitCode != 0 || !Deployment.isClusterMode()) {
      System.exit(Deployment.processExitCode(exitCode));
    }
  }

  private static int run(String[] arguments, Console console, ExitCodeFile file) {
    Cancellation cancellation = new Cancellation();
    if (arguments.length > 0 && arguments[0].equals("solve")) {
      new Thread(Blas::library, "load BLAS").start();
      StopRequests requests =
          new StopRequests(cancellation, console, () -> exitAtOnce(console, file));
      if (!Signals.onTermination(() -> requests.receive(System.nanoTime()))) {
        console.log("warning: this JVM cannot catch SIGTERM, so it would save no last checkpoint.");
      }
    }
    int exitCode;
    try (LazyContext spark = new LazyContext("sosipm")) {
      if (Deployment.isClusterMode()) {
        spark.registerWithManager();
      }
      exitCode = Commands.run(new Session(console, spark, cancellation), arguments);
    }
    if (console.out().checkError()) {
      console.error("standard output could not be written");
      return 1;
    }
    return exitCode;
  }

  private static void exitAtOnce(Console console, ExitCodeFile file) {
    System.exit(Deployment.processExitCode(file.write(Status.INTERRUPTED.exitCode(), console)));
  }
}
