package io.sosipm.checkpoint;

import io.sosipm.conic.ConicProgram;
import io.sosipm.conic.Scales;
import io.sosipm.hessian.HessianEngine;
import io.sosipm.ipm.DualRecovery;
import io.sosipm.ipm.Portability;
import io.sosipm.ipm.Snapshot;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The standard form of one stage, as its checkpoints see it.
 *
 * @param extension adds what a state needs to be of use on another machine
 * @param conversion the state of a checkpoint with another signature, if that can be had
 */
record StageForm(
    FormSignature signature,
    UnaryOperator<Snapshot> extension,
    Function<Checkpoint, Optional<Snapshot>> conversion) {

  /** A form that is the same on every machine. */
  static StageForm fixed(FormSignature signature) {
    return new StageForm(signature, UnaryOperator.identity(), found -> Optional.empty());
  }

  /** A dense form in doubles, whose bases and scales may depend on the machine's rounding. */
  static StageForm dense(ConicProgram program, Scales scales, HessianEngine engine) {
    FormSignature signature = FormSignature.of(program);
    Portability portability = new Portability(program, scales);
    return new StageForm(
        signature,
        portability::extended,
        found -> {
          if (Portability.isExtended(found.state())) {
            return signature.hasTheWeightsOf(found.form())
                ? portability.carried(found.state())
                : Optional.empty();
          }
          return !program.isInCoefficients() && signature.matchesButForRows(found.form())
              ? DualRecovery.of(program, engine, found.state())
              : Optional.empty();
        });
  }

  Checkpoint checkpoint(String owner, Snapshot state) {
    return new Checkpoint(owner, signature, extension.apply(state));
  }

  /** A checkpoint's state in this form; empty if it is for another relaxation. */
  Optional<Snapshot> stateOf(Checkpoint found) {
    return found.form().matches(signature) ? Optional.of(found.state()) : conversion.apply(found);
  }
}
