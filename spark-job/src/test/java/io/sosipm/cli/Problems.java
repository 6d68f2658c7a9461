package io.sosipm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Problem files with known minima. */
final class Problems {
  private Problems() {}

  /** (x² − 1)² + minimum on [−2, 2]. */
  static Path well(Path file, int minimum) throws IOException {
    return write(
        file, "variables x\nminimize (x^2 - 1)^2 + " + minimum + "\nsubject to\n-2 <= x <= 2\n");
  }

  /** Chebyshev polynomials on a cube, with the minimum −3; the order sets how long it takes. */
  static Path waves(Path file, int order) throws IOException {
    return write(
        file,
        """
        variables x, y, z
        minimize T(4, x) + T(3, y) + T(2, z) + z^2*(x*y + x + z + 3)/10
        subject to
        -1 <= x <= 1
        -1 <= y <= 1
        -1 <= z <= 1
        order\s\
        """
            + order);
  }

  static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
