package io.sosipm.format;

import io.sosipm.model.Expression;
import io.sosipm.model.InputException;
import io.sosipm.model.Program;
import io.sosipm.model.Requirement;
import io.sosipm.model.Unknown;
import io.sosipm.poly.Polynomial;
import io.sosipm.syntax.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * Reads SDPB's polynomial matrix program: maximise objective·z, with normalization·z = 1 and each
 * {@link SdpbBlock}.
 */
final class SdpbReader {
  static final String BLOCKS = "PositiveMatrixWithPrefactorArray";
  private static final String OBJECTIVE = "objective";
  private static final String NORMALIZATION = "normalization";
  static final List<String> KEYS = List.of(OBJECTIVE, NORMALIZATION, BLOCKS);
  static final int MOST_UNKNOWNS = 46_000;

  private record Factors(JsonStream.Position position, List<BigFraction> values) {}

  private final Map<String, Factors> vectors = new HashMap<>();
  private final List<SdpbBlock> blocks = new ArrayList<>();
  private final List<Unknown> z = new ArrayList<>();
  private boolean hasBlocksKey;

  private SdpbReader() {}

  /**
   * Reads the files in order, and merges their keys.
   *
   * @param fileName that of the only file, or of the list
   */
  static Program read(SdpbFiles files, String fileName) {
    SdpbReader reader = new SdpbReader();
    files.parts().forEach(part -> part.read(reader::file));
    return reader.program(fileName);
  }

  private void file(JsonStream json) throws IOException {
    json.object(
        KEYS,
        key -> {
          if (key.equals(BLOCKS)) {
            hasBlocksKey = true;
            blocks.addAll(
                json.list(
                    "blocks",
                    Limits.CONSTRAINTS - blocks.size(),
                    () -> SdpbBlock.read(json, this::unknown)));
            return;
          }
          Factors vector =
              new Factors(json.position(), json.list("numbers", MOST_UNKNOWNS, json::decimal));
          Factors earlier = vectors.putIfAbsent(key, vector);
          if (earlier != null && !earlier.values().equals(vector.values())) {
            throw vector
                .position()
                .error("this " + key + " differs from that in " + earlier.position().file());
          }
        });
  }

  private Unknown unknown(int n) {
    while (z.size() <= n) {
      z.add(Unknown.scalar("z[" + z.size() + "]"));
    }
    return z.get(n);
  }

  private Program program(String fileName) {
    Factors objective = vectors.get(OBJECTIVE);
    if (objective == null || !hasBlocksKey) {
      throw new InputException(
          fileName
              + ": there is no \""
              + (objective == null ? OBJECTIVE : BLOCKS)
              + "\""
              + (SdpbFiles.isList(fileName)
                  ? " in the files that it lists"
                  : "; if this is a part of a program, name the .nsv file that lists it"));
    }
    int length = objective.values().size();
    if (length == 0) {
      throw objective.position().error("the objective is empty");
    }
    Program.Builder builder =
        Program.builder()
            .name(ProblemReader.problemName(fileName))
            .variables(List.of(SdpbBlock.VARIABLE))
            .unknowns(IntStream.range(0, length).mapToObj(this::unknown).toList())
            .maximize(dot(objective.values()));
    for (int j = 0; j < blocks.size(); j++) {
      SdpbBlock block = blocks.get(j);
      requireLength(block.position(), "each entry of this block", block.length(), length);
      List<Requirement> parts = block.requirements();
      for (int k = 0; k < parts.size(); k++) {
        builder.subjectTo(
            parts
                .get(k)
                .labelled("block " + (j + 1) + (parts.size() > 1 ? ", part " + (k + 1) : "")));
      }
    }
    long undersampled = blocks.stream().filter(SdpbBlock::undersampled).count();
    if (undersampled > 0) {
      builder.note(
          "For "
              + undersampled
              + " of its "
              + blocks.size()
              + " blocks, the file asks for fewer sample points than the degree needs."
              + " They were taken at their full degree, so SDPB's answer may differ.");
    }
    return builder
        .subjectTo(normalization(length).equalTo(1).labelled("the normalization"))
        .build();
  }

  private Expression normalization(int length) {
    Factors given = vectors.get(NORMALIZATION);
    if (given == null) {
      return unknown(0);
    }
    requireLength(given.position(), "the normalization", given.values().size(), length);
    if (given.values().stream().allMatch(value -> value.signum() == 0)) {
      throw given.position().error("the normalization is 0, so its product with z cannot be 1");
    }
    return dot(given.values());
  }

  private static void requireLength(
      JsonStream.Position position, String what, int length, int wanted) {
    if (length != wanted) {
      throw position.error(
          what + " has the length " + length + ", but the objective has " + wanted);
    }
  }

  private Expression dot(List<BigFraction> factors) {
    return Expression.sum(
        IntStream.range(0, factors.size())
            .mapToObj(n -> unknown(n).times(Polynomial.constant(factors.get(n))))
            .toList());
  }
}
