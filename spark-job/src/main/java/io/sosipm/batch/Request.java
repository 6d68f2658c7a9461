package io.sosipm.batch;

import io.sosipm.Settings;
import io.sosipm.Sparsity;
import io.sosipm.storage.Location;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What the user wants for each problem.
 *
 * @param values what replaces the value of a "let", by its name
 * @param json whether standard output has JSON in place of summaries
 * @param quiet whether the log is left out
 */
public record Request(
    Settings settings,
    SortedMap<String, BigFraction> values,
    boolean dryRun,
    boolean json,
    boolean quiet,
    @Nullable Location output,
    @Nullable Location checkpoints,
    @Nullable Location certificate,
    @Nullable Location report)
    implements Serializable {

  String certificateName() {
    return certificate == null ? "certificate.json" : certificate.name();
  }

  String reportName() {
    return report == null ? "report.html" : report.name();
  }

  /** All that bears on a finished answer. Limits, the engine and the Hessian policy do not. */
  String signature() {
    return List.of(
            settings.order().orElse(-1),
            settings.autoOrder(),
            settings.maxOrder().orElse(-1),
            settings.method(),
            settings.schedule(),
            settings.tolerance(),
            settings.radius().orElse(0),
            settings.epsilonN(),
            settings.epsilonS(),
            settings.exact(),
            settings.dualMoments(),
            settings.certificate() ? certificateName() : "",
            report == null ? "" : reportName())
        + (values.isEmpty() ? "" : values.toString())
        + (settings.sparsity() == Sparsity.AUTO
            ? ""
            : " with sparsity " + settings.sparsity().label())
        + (settings.gap().isPresent() ? " to the gap " + settings.gap().getAsDouble() : "")
        + (settings.precision().isPresent()
            ? " in " + settings.precision().getAsInt() + " bits"
            : "");
  }
}
