package io.sosipm.solve;

import io.sosipm.conditions.Conditions;
import io.sosipm.conic.Shape;
import io.sosipm.frames.FirstFraming;
import io.sosipm.hessian.EnginePlan;
import io.sosipm.model.Problem;
import io.sosipm.presolve.PresolveMemory;
import io.sosipm.presolve.Presolved;
import io.sosipm.presolve.sparse.Structure;
import io.sosipm.relax.sdpa.SdpaExport;
import java.io.Writer;
import java.util.Optional;

/** What a {@link Journey} would solve: its sizes, or the relaxation itself. */
public final class Preview {
  private final SolveContext context;
  private final Problem problem;
  private final Presolving presolving;
  private final Conditions first;

  /** Brings a problem to its conditions. */
  public Preview(SolveContext context, Problem problem) {
    this.context = context;
    this.problem = problem;
    presolving = new Presolving(context, problem, PresolveMemory.NONE);
    first = presolving.first();
  }

  /**
   * The relaxation that a solve would start with or, under automatic sparsity, might have to end
   * with.
   */
  public record Outline(int order, Structure structure, EnginePlan plan) {}

  /** Sizes the problem, and solves nothing. */
  public Outline plan() {
    Optional<SparseSetup> sparse = new SparseJourney(context, problem, first).planned();
    if (sparse.isPresent()) {
      SparseSetup setup = sparse.get();
      return new Outline(
          setup.patterns().order(),
          setup.structure(),
          context.describe(setup.shape(), setup.plan()));
    }
    Optional<Presolved> presolved = presolving.atOnce();
    Shape shape = presolved.map(Presolved::shape).orElseGet(() -> Presolved.fullShape(first));
    return new Outline(
        presolved.map(Presolved::order).orElse(first.roughOrder()),
        Structure.dense(first, shape),
        context.describe(shape));
  }

  /** Writes the relaxation as a semidefinite program. */
  public void exportSdpa(Writer out) {
    if (presolving.isPlainlyEmpty()) {
      SdpaExport.writeUnbounded(first.list().get(0).domain().contradiction().orElseThrow(), out);
      return;
    }
    Optional<SparseSetup> sparse = new SparseJourney(context, problem, first).planned();
    if (sparse.isPresent()) {
      sparse.get().export(out);
      return;
    }
    if (first.isBound()) {
      SdpaExport.admit(Presolved.fullShape(first));
    } else if (!presolving.mayShrink(first)) {
      context.admit(Presolved.fullShape(first));
    }
    RelaxationExport.write(new Presolved(first, FirstFraming.of(first)), out);
  }
}
