package io.sosipm.judge;

import io.sosipm.exact.Frame;

/** Sums of squares in floating point, offered for one claim. */
public sealed interface Sums permits FloatIdentity, SparseIdentity {
  /** The frame that they are written in. */
  Frame frame();
}
