package io.sosipm.solve;

import io.sosipm.judge.Judge;
import io.sosipm.judge.Verdict;
import java.util.Optional;

/** A road that has been travelled, dense or sparse, as a {@link Certifier} sees it. */
sealed interface Way permits Road, SparseRoad {
  Judge judge();

  default Verdict verdict() {
    return judge().verdict();
  }

  /** The way to a ray, which is travelled when it is first asked for. */
  Way directions();

  /** The way to the solution that a ray starts from, if one was needed. */
  Optional<? extends Way> requirements();
}
