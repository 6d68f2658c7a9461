package io.sosipm.judge;

import io.sosipm.poly.Polynomial;
import java.util.List;
import java.util.Map;

/**
 * Values of the unknowns, with what speaks for them. The maps go by the conditions' indices.
 *
 * @param sums the sums of squares of the inequalities
 * @param multipliers for an identity e = 0 on a set with equations h: the m with e + Σ m h = 0
 */
public record Proposal(
    Map<String, Polynomial> unknowns,
    Map<Integer, ? extends Sums> sums,
    Map<Integer, List<Polynomial>> multipliers) {}
