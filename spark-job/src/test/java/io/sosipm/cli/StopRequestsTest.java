package io.sosipm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sosipm.Cancellation;
import io.sosipm.batch.Console;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class StopRequestsTest {
  @Test
  void aSignalThatComesTwiceIsOneRequestAndALaterOneEndsTheProcess() {
    Cancellation cancellation = new Cancellation();
    StringWriter err = new StringWriter();
    AtomicInteger exits = new AtomicInteger();
    StopRequests requests =
        new StopRequests(
            cancellation,
            new Console(new PrintWriter(new StringWriter()), new PrintWriter(err)),
            exits::incrementAndGet);
    long start = Duration.ofDays(3).toNanos();

    requests.receive(start);
    requests.receive(start + Duration.ofMillis(20).toNanos());

    assertThat(cancellation.isCancelled()).isTrue();
    assertThat(exits).hasValue(0);
    assertThat(err.toString()).containsOnlyOnce("Stopping");

    requests.receive(start + Duration.ofSeconds(2).toNanos());

    assertThat(exits).hasValue(1);
  }
}
