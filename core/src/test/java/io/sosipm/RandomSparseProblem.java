package io.sosipm;

import io.sosipm.format.ProblemReader;
import io.sosipm.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A seeded minimisation on a tree of small cliques, with its variables moved and scaled, and a
 * finite bound at order 2.
 */
record RandomSparseProblem(Kind kind, int variables, String text) {
  enum Kind {
    FREE,
    EVEN,
    BOX,
    BALLS,
    BINARY,
    SPHERES,
    HALF_LINES
  }

  static RandomSparseProblem of(int seed, int variables) {
    Kind kind = Kind.values()[seed % Kind.values().length];
    SplittableRandom random = new SplittableRandom(seed);
    List<String> lines = new ArrayList<>(List.of("variables x[1.." + variables + "]"));
    boolean moved = kind != Kind.EVEN && random.nextInt(3) == 0;
    for (int j = 1; j <= variables; j++) {
      String shift = moved ? String.valueOf(random.nextInt(-20, 20)) : "0";
      lines.add(
          "let t["
              + j
              + "] = (x["
              + j
              + "] - "
              + shift
              + ")*10^("
              + (moved ? random.nextInt(-1, 2) : 0)
              + ")");
    }
    List<List<String>> cliques = cliques(random, variables);
    StringJoiner objective = new StringJoiner(" + ", "minimize ", "");
    if (kind == Kind.FREE || kind == Kind.EVEN || kind == Kind.HALF_LINES) {
      objective.add("3*sum(t[j]^4, j in 1.." + variables + ")");
    }
    for (List<String> clique : cliques) {
      for (int k = 0; k < 4; k++) {
        StringJoiner term = new StringJoiner("*").add("(" + random.nextInt(-9, 10) + "/10)");
        int most = kind == Kind.FREE || kind == Kind.HALF_LINES ? 3 : 4;
        for (int degree = kind == Kind.EVEN ? 2 : random.nextInt(1, most + 1);
            degree > 0;
            degree--) {
          term.add(clique.get(random.nextInt(clique.size())));
        }
        objective.add(term.toString());
      }
    }
    lines.add(objective.toString());
    lines.addAll(set(kind, cliques, variables));
    lines.add("order 2");
    return new RandomSparseProblem(kind, variables, String.join("\n", lines));
  }

  /** Each has a new variable or two, and one or two of an earlier clique. */
  private static List<List<String>> cliques(SplittableRandom random, int variables) {
    List<List<String>> cliques = new ArrayList<>(List.of(List.of("t[1]", "t[2]")));
    for (int next = 3; next <= variables; ) {
      List<String> parent = cliques.get(random.nextInt(cliques.size()));
      List<String> clique =
          new ArrayList<>(parent.subList(parent.size() - random.nextInt(1, 3), parent.size()));
      for (int fresh = random.nextInt(1, 3); fresh > 0 && next <= variables; fresh--) {
        clique.add("t[" + next++ + "]");
      }
      cliques.add(clique);
    }
    return cliques;
  }

  private static List<String> set(Kind kind, List<List<String>> cliques, int variables) {
    String each = "each j in 1.." + variables + ": ";
    List<String> constraints =
        switch (kind) {
          case FREE, EVEN -> List.of();
          case BOX -> List.of(each + "-1/j <= t[j] <= 1");
          case BALLS ->
              cliques.stream().map(clique -> String.join("^2 + ", clique) + "^2 <= 2").toList();
          case BINARY -> List.of(each + "t[j]^2 == t[j]");
          case SPHERES ->
              cliques.stream()
                  .map(clique -> String.join("^2 + ", clique) + "^2 == " + clique.size())
                  .toList();
          case HALF_LINES -> List.of(each + "t[j] >= -1/2");
        };
    return constraints.isEmpty()
        ? constraints
        : Stream.concat(Stream.of("subject to"), constraints.stream()).toList();
  }

  Problem problem() {
    return ProblemReader.read(
        kind + ".sos", text.getBytes(java.nio.charset.StandardCharsets.UTF_8));
  }
}
