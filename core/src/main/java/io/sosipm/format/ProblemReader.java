package io.sosipm.format;

import io.sosipm.model.ExpressionMatrix;
import io.sosipm.model.InputException;
import io.sosipm.model.Problem;
import io.sosipm.syntax.LimitException;
import io.sosipm.syntax.Limits;
import io.sosipm.syntax.Source;
import io.sosipm.syntax.SyntaxException;
import io.sosipm.syntax.WorkBudget;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Reads a problem in any of the formats, and refuses bad input with an {@link InputException}. */
public final class ProblemReader {
  /** All of an SDPB file is numbers, and each is reduced a few times on its way into a program. */
  private static final int SDPB_WORK_FACTOR = 8;

  private ProblemReader() {}

  /** Reads a local file. */
  public static Problem read(Path file) {
    return read(ProblemFile.at(file, Map.of()));
  }

  /** Reads the content of a file, whose name appears in messages and names the problem. */
  public static Problem read(String fileName, byte[] content) {
    return read(ProblemFile.of(fileName, content, Map.of(), DataFolder.NONE));
  }

  /** Reads a file with its data and the values that were set. */
  public static Problem read(ProblemFile file) {
    String fileName = file.name();
    byte[] content = file.content();
    if (content.length > Limits.FILE_BYTES) {
      throw new InputException(
          fileName
              + ": the file is larger than the limit of "
              + (Limits.FILE_BYTES >> 20)
              + " MiB");
    }
    if (Text.isCompressed(content)) {
      throw new InputException(fileName + ": the file is compressed, not text; unpack it first");
    }
    Source source = new Source(fileName, Text.decode(content));
    try {
      return WorkBudget.limit(
          file.size() * (file.sdpb() == null ? 1 : SDPB_WORK_FACTOR), () -> read(source, file));
    } catch (SyntaxException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    } catch (LimitException e) {
      throw new InputException(fileName + ": " + e.getMessage(), e);
    }
  }

  /** Reads a local CSV file into a matrix. */
  public static ExpressionMatrix readData(Path file) {
    byte[] content = ProblemFile.bytesOf(file);
    try {
      return WorkBudget.limit(
          content.length, () -> CsvReader.read(file.toString(), content).matrix());
    } catch (LimitException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  /** The text of a file, decoded as {@link #read} does it. */
  public static String text(byte[] content) {
    return Text.decode(content);
  }

  /** The name of the problem in a file: that of the file, without folder and extension. */
  public static String problemName(String fileName) {
    String base = fileName.substring(fileName.lastIndexOf('/') + 1);
    int dot = base.lastIndexOf('.');
    return dot > 0 ? base.substring(0, dot) : base;
  }

  private static Problem read(Source source, ProblemFile file) {
    String name = problemName(source.name());
    SdpbFiles sdpb = file.sdpb();
    if (sdpb == null && !isJson(source)) {
      return SosReader.read(source, name, file);
    }
    if (!file.values().isEmpty()) {
      throw new InputException(source.name() + ": --set is for the 'let' of a .sos file, not JSON");
    }
    if (sdpb != null) {
      return SdpbReader.read(sdpb, source.name());
    }
    JsonValue root = JsonTree.parse(source);
    JsonValue type = root.get("type");
    return switch (type.string().strip().toLowerCase(Locale.ROOT)) {
      case "polynomial" -> PoemaReader.read(root, name);
      case "sos-conic" -> ConicReader.read(root, name);
      default ->
          throw type.error(
              "problems of type "
                  + Source.quote(type.string())
                  + " are not supported; the types are \"polynomial\" and \"sos-conic\"");
    };
  }

  static boolean isJson(Source source) {
    return source.name().toLowerCase(Locale.ROOT).endsWith(".json")
        || source.text().stripLeading().startsWith("{");
  }
}
