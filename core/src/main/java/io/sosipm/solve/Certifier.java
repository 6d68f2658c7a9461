package io.sosipm.solve;

import io.sosipm.certificate.Certificate;
import io.sosipm.certificate.CertificateReader;
import io.sosipm.certificate.CertificateWriter;
import io.sosipm.certificate.Rejection;
import io.sosipm.certificate.Verifier;
import io.sosipm.conditions.Conditions;
import io.sosipm.exact.Rationals;
import io.sosipm.judge.Verdict;
import io.sosipm.linalg.NumericalException;
import io.sosipm.model.InputException;
import io.sosipm.model.Minimization;
import io.sosipm.model.Problem;
import io.sosipm.rounding.Evident;
import io.sosipm.rounding.NoProof;
import io.sosipm.rounding.NumericalCertificate;
import io.sosipm.rounding.Prover;
import io.sosipm.rounding.Restatement;
import io.sosipm.rounding.Variations;
import io.sosipm.rounding.WideAttempt;
import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Writes the certificate that the user asked for, or notes why there is none. */
final class Certifier {
  /** With a proof this near the numerical cost, relatively, no other solve is rounded. */
  private static final double NEAR = 1e-7;

  private static final double FAR = 1e-4;
  private static final int MOST_SOLVES = 3;

  private final SolveContext context;
  private final Problem problem;
  private final Way road;

  Certifier(SolveContext context, Problem problem, Way road) {
    this.context = context;
    this.problem = problem;
    this.road = road;
  }

  /** The certificate, if one was asked for and is found before a limit is reached. */
  Optional<Findings.Written> asked() {
    try {
      return switch (context.brief().evidence()) {
        case NONE -> Optional.empty();
        case NUMERICAL -> context.finishing("certificate", this::write);
        case EXACT -> context.timed("certificate", this::write);
      };
    } catch (Interruption.Stopped stopped) {
      context.note("The search for a certificate was stopped before it ended.");
      return Optional.empty();
    }
  }

  private Optional<Findings.Written> write() {
    if (road.verdict().kind() == Verdict.Kind.OPEN
        && (context.stop().isPresent() || road.verdict().value().isEmpty())) {
      context.note("There is no certificate: no solve came to an answer.");
      return Optional.empty();
    }
    if (context.brief().evidence() == Brief.Evidence.EXACT) {
      try {
        return Optional.of(exact());
      } catch (NoProof e) {
        context.note("No exact certificate was found: " + e.reason() + ".");
      }
    }
    try {
      Certificate numerical = certificate(false);
      return Optional.of(new Findings.Written(numerical, CertificateWriter.write(numerical)));
    } catch (NoProof e) {
      context.note("No numerical certificate was written: " + e.reason() + ".");
      return Optional.empty();
    }
  }

  private Findings.Written exact() {
    try {
      return verified(problem, certificate(true));
    } catch (NoProof inDoubles) {
      if (!(road instanceof Road dense
          && dense.widen(Optional.of("no exact certificate was found")))) {
        throw inDoubles;
      }
      return verified(problem, certificate(true));
    }
  }

  /** Nothing is called exact before the verifier has accepted the very text that is handed out. */
  static Findings.Written verified(Problem problem, Certificate certificate) {
    String text = CertificateWriter.write(certificate);
    try {
      Verifier.verify(problem, CertificateReader.read("the certificate", text));
    } catch (Rejection | InputException e) {
      throw new NoProof("the rounded certificate failed its check: " + e.getMessage());
    }
    return new Findings.Written(certificate, text);
  }

  private Certificate certificate(boolean exact) {
    Verdict verdict = road.verdict();
    if (verdict.certificate().isPresent()) {
      return verdict.certificate().get();
    }
    if (!(problem instanceof Minimization minimization)) {
      return verdict.kind() == Verdict.Kind.UNBOUNDED
          ? solution(road.requirements().map(Way.class::cast).orElse(road), exact)
              .movingAlong(solution(road.directions(), exact))
          : solution(road, exact);
    }
    if (verdict.kind() == Verdict.Kind.INFEASIBLE) {
      return Evident.emptySet(minimization)
          .orElseGet(() -> Restatement.ofEmptySet(solution(road.directions(), exact)));
    }
    Certificate found =
        Evident.bound(minimization)
            .orElseGet(() -> Restatement.ofBound(minimization, solution(road, exact)));
    // A numerical certificate states the bound that is reported, which is within its error.
    return found.exact()
        ? found
        : found.withBound(
            Rationals.shortest(
                road.judge().conditions().sign() * verdict.value().orElseThrow().cost()));
  }

  /** A certificate for the program of a road's conditions. */
  private Certificate solution(Way of, boolean exact) {
    return of instanceof SparseRoad sparse
        ? sparse.advocate().certificate(exact)
        : dense((Road) of, exact);
  }

  private Certificate dense(Road of, boolean exact) {
    if (of.source().orElse(null) instanceof WideAttempt wide && wide.rounded().isPresent()) {
      Certificate found =
          of.verdict()
              .solution()
              .flatMap(Verdict.Solution::certificate)
              .orElse(wide.rounded().get());
      if (exact && !found.exact()) {
        throw new NoProof(
            "no solution has Gram matrices that stay definite, even in " + wide.bits() + " bits");
      }
      return found;
    }
    List<Variations> iterates = of.iterates();
    if (iterates.isEmpty()) {
      throw new NoProof("the answer was reached without sums of squares");
    }
    if (!exact) {
      return NumericalCertificate.of(iterates.get(0).attempt());
    }
    double cost = iterates.get(0).attempt().cost();
    Conditions conditions = of.judge().conditions();
    ToDoubleFunction<Certificate> loss =
        found ->
            (Rationals.toDouble(conditions.costOf(found.unknowns())) - cost)
                / Math.max(1, Math.abs(cost));
    List<Certificate> found =
        new ArrayList<>(
            of.verdict().solution().flatMap(Verdict.Solution::certificate).stream().toList());
    String reason = "";
    for (int i = 0;
        i < Math.min(MOST_SOLVES, iterates.size())
            && found.stream().noneMatch(each -> loss.applyAsDouble(each) <= NEAR);
        i++) {
      try {
        Certificate rounded = new Prover(iterates.get(i)).prove();
        of.judge().examine(rounded);
        found.add(rounded);
      } catch (NoProof e) {
        reason = i == 0 ? e.reason() : reason;
      } catch (Rejection e) {
        reason = "the rounded certificate failed its check: " + e.reason();
      } catch (NumericalException e) {
        reason = "the linear algebra broke down";
      } catch (OutOfMemoryError e) {
        // The search's memory is free again, and the result is kept.
        reason = "the search ran out of memory; raise --driver-memory";
      }
    }
    if (found.isEmpty()) {
      throw new NoProof(reason);
    }
    Certificate best = Collections.min(found, Comparator.comparingDouble(loss));
    if (loss.applyAsDouble(best) > FAR) {
      context.note(
          "The certificate's bound is well short of the numerical one, near which no rational one was found.");
    }
    return best;
  }
}
