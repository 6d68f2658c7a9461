package io.sosipm.ipm;

import java.util.List;

/**
 * Mehrotra's predictor and corrector. Where the Hessian costs far more than a direction, the
 * corrector is repeated on its own second-order term, which saves about a fifth of the iterations.
 *
 * @param repeats the most repetitions
 * @param centred whether a short step keeps further from the boundary
 */
record Correctors(int repeats, boolean centred, Monitor monitor) {
  /** The part of the way to the boundary that a step goes. */
  private static final double STEP_FRACTION = 0.985;

  /** One repetition is allowed for each so many directions that a Hessian costs. */
  private static final double DIRECTIONS_PER_REPEAT = 4;

  /** That part where the boundary is very near, for centred steps. */
  private static final double SHORT_FRACTION = 0.7;

  static int worthRepeating(List<? extends FormedBlock> blocks) {
    double hessian = blocks.stream().mapToDouble(FormedBlock::hessianFlops).sum();
    double direction = blocks.stream().mapToDouble(FormedBlock::directionFlops).sum();
    return (int) Math.min(2, hessian / direction / DIRECTIONS_PER_REPEAT);
  }

  Direction direction(NewtonSystem newton, Iterate point) {
    Direction first = mehrotra(newton, point);
    return repeats == 0 ? first : repeated(newton, point, first);
  }

  private Direction mehrotra(NewtonSystem newton, Iterate point) {
    Direction predictor = monitor.timed("directions", newton::predictor);
    double sigma = Math.pow(1 - Math.min(1, reach(predictor, point)), 3);
    return monitor.timed("directions", () -> newton.corrector(predictor, true, sigma));
  }

  private Direction repeated(NewtonSystem newton, Iterate point, Direction first) {
    Direction best = first;
    double length = length(best, point);
    for (int count = 0; count < repeats && length < 1; count++) {
      Direction earlier = best;
      Direction next =
          monitor.timed("directions", () -> newton.corrector(earlier, false, 1 - earlier.share()));
      double nextLength = length(next, point);
      if (nextLength <= length) {
        break;
      }
      best = next;
      length = nextLength;
    }
    return best;
  }

  /** The step that would be taken along a direction. */
  double length(Direction direction, Iterate point) {
    double reach = reach(direction, point);
    return Math.min(
        1,
        reach
            * (centred
                ? SHORT_FRACTION + (STEP_FRACTION - SHORT_FRACTION) * Math.min(1, reach)
                : STEP_FRACTION));
  }

  private double reach(Direction direction, Iterate point) {
    return monitor.timed("scaling", () -> direction.reach(point));
  }
}
