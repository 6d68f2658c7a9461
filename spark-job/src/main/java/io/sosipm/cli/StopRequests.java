package io.sosipm.cli;

import io.sosipm.Cancellation;
import io.sosipm.batch.Console;
import java.time.Duration;

/** What signals do to a run: the first cancels it, and a later one ends the process. */
final class StopRequests {
  /**
   * One request may come as two signals: timeout(1) sends one to its child, and another to its
   * process group.
   */
  private static final Duration ECHO = Duration.ofSeconds(1);

  private final Cancellation cancellation;
  private final Console console;
  private final Runnable exit;
  private long first;

  StopRequests(Cancellation cancellation, Console console, Runnable exit) {
    this.cancellation = cancellation;
    this.console = console;
    this.exit = exit;
  }

  /** Takes a signal that came at this {@link System#nanoTime}. */
  void receive(long now) {
    if (isFirst(now)) {
      console.log("Stopping after this iteration; a second signal stops at once.");
    } else if (now - first >= ECHO.toNanos()) {
      exit.run();
    }
  }

  private synchronized boolean isFirst(long now) {
    if (cancellation.isCancelled()) {
      return false;
    }
    first = now;
    cancellation.cancel();
    return true;
  }
}
