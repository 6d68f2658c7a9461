package io.sosipm.solve;

import io.sosipm.presolve.sparse.Structure;
import java.util.Optional;

/**
 * What may be done about sparsity.
 *
 * @param asked the structure that the user has chosen, if any
 * @param prefersDense whether some option is for the dense relaxation, which is then taken wherever
 *     it fits
 * @param wantsMoments whether the dual moments are to be reported, of which a pattern has only some
 */
public record Thinning(
    Optional<Structure.Kind> asked, boolean prefersDense, boolean wantsMoments) {}
