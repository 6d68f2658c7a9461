package io.sosipm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sosipm.linalg.Reals;
import io.sosipm.model.ConicProblem;
import io.sosipm.model.Constraint;
import io.sosipm.model.Expression;
import io.sosipm.model.Minimization;
import io.sosipm.model.Problem;
import io.sosipm.model.Program;
import io.sosipm.model.Requirement;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Polynomial;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.hipparchus.fraction.BigFraction;

/**
 * Says whose a checkpoint is. It covers the mathematics and the settings that shape the iterates,
 * but not the problem's name or the limits, which may change between a run and its resumption.
 */
final class ProblemDigest {
  private static final int GENERIC_DEGREE = 8;

  private final MessageDigest digest;

  private ProblemDigest() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }

  static String of(Problem problem, Settings settings) {
    ProblemDigest sum = new ProblemDigest();
    sum.addProblem(problem);
    sum.add(settings.method(), settings.schedule(), settings.order().orElse(-1));
    sum.add(settings.autoOrder());
    settings.precision().stream().filter(bits -> bits > Reals.DOUBLE_BITS).forEach(sum::add);
    if (settings.sparsity() != Sparsity.AUTO && settings.sparsity() != Sparsity.NONE) {
      sum.add(settings.sparsity());
    }
    sum.addNumbers(
        new double[] {
          settings.tolerance(),
          settings.radius().orElse(0),
          settings.epsilonN(),
          settings.epsilonS()
        });
    return HexFormat.of().formatHex(sum.digest.digest());
  }

  private void addProblem(Problem problem) {
    if (problem instanceof Minimization minimization) {
      add(minimization.variables(), minimization.sense(), minimization.objective());
      add(minimization.order().orElse(-1));
      addConstraints(minimization.constraints());
    } else if (problem instanceof Program program) {
      add(program.variables(), program.unknowns(), program.sense(), program.order().orElse(-1));
      addExpression(program.objective());
      for (Requirement requirement : program.requirements()) {
        add(requirement.kind());
        addExpression(requirement.expression());
        addConstraints(requirement.domain());
      }
    } else {
      addConic((ConicProblem) problem);
    }
  }

  private void addConic(ConicProblem conic) {
    add(conic.order(), Arrays.deepToString(conic.exponents()));
    addNumbers(conic.points());
    for (ConicProblem.Weight weight : conic.weights()) {
      add(weight.degree());
      addNumbers(weight.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
    addNumbers(conic.a());
    addNumbers(conic.b(), conic.c());
  }

  /** By their bits, since releases of Java print some doubles differently. */
  private void addNumbers(double[]... rows) {
    add(rows.length);
    for (double[] row : rows) {
      ByteBuffer bits = ByteBuffer.allocate(Double.BYTES * row.length);
      bits.asDoubleBuffer().put(row);
      digest.update(bits);
    }
  }

  private void addConstraints(List<Constraint> constraints) {
    add(constraints.size());
    constraints.forEach(constraint -> add(constraint.kind(), constraint.polynomial()));
  }

  /** What an expression does to an unknown shows in what it does to a generic value. */
  private void addExpression(Expression expression) {
    add(expression.knownPart());
    for (Unknown unknown : expression.unknowns()) {
      Polynomial linear = Polynomial.constant(101);
      int coefficient = 3;
      for (String argument : unknown.arguments()) {
        linear = linear.plus(Polynomial.variable(argument).times(new BigFraction(coefficient)));
        coefficient += 2;
      }
      Polynomial generic = linear.pow(Math.min(unknown.degree(), GENERIC_DEGREE));
      add(unknown.name(), expression.contribution(unknown, generic));
    }
  }

  private void add(Object... parts) {
    for (Object part : parts) {
      digest.update((part + "\n").getBytes(UTF_8));
    }
  }
}
