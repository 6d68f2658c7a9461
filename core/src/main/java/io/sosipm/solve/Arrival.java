package io.sosipm.solve;

import io.sosipm.judge.Verdict;
import java.util.function.Function;

/**
 * The end of a {@link Journey}.
 *
 * @param report gives what was found, with the certificate that was asked for or without it
 */
record Arrival(Verdict verdict, Function<Boolean, Findings> report) {
  Findings findings(boolean certify) {
    return report.apply(certify);
  }
}
