package io.sosipm.ipm;

import io.sosipm.hessian.implicit.NearScaling;
import java.util.List;
import java.util.stream.IntStream;

/** The factor of a Hessian in coefficients at one iterate, which may precondition later ones. */
final class FormedFactor {
  private final Iterate point;
  private final BorderedSystem system;

  FormedFactor(List<FormedBlock> formed, Iterate point) {
    this.point = point;
    for (int j = 0; j < formed.size(); j++) {
      formed.get(j).setScaling(point.blocks().get(j).roots());
    }
    system = new BorderedSystem(formed, point);
  }

  BorderedSystem system() {
    return system;
  }

  /** The factor's scalings, as seen from those that the blocks have now. */
  List<NearScaling> seenFrom(List<ImplicitBlock> blocks) {
    return IntStream.range(0, blocks.size())
        .mapToObj(
            j ->
                blocks
                    .get(j)
                    .hessian()
                    .seenFromHere(DoubleBlock.doubles(point.blocks().get(j).roots())))
        .toList();
  }
}
