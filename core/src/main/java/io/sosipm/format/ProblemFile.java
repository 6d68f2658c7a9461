package io.sosipm.format;

import io.sosipm.model.InputException;
import io.sosipm.syntax.Lexer;
import io.sosipm.syntax.Limits;
import io.sosipm.syntax.Source;
import io.sosipm.syntax.SyntaxException;
import io.sosipm.syntax.Token.Kind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * All that a problem is read from: its file, the data files that it names, and the values set for
 * it. They are fetched once, so that every reading gives the same problem, on any machine. Only
 * SDPB's files may be too large to hold, and are then {@linkplain StreamedFile streamed}.
 */
public final class ProblemFile implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Pattern MAY_HAVE_DATA = Pattern.compile("(?i)data");
  private static final Pattern ABSOLUTE = Pattern.compile("/|[A-Za-z][A-Za-z0-9+.-]*:/");
  private static final int MOST_DATA_FILES = 1000;
  private static final int START_BYTES = 4096;

  private final String name;
  private final byte[] content;
  private final TreeMap<String, BigFraction> values;
  private final LinkedHashMap<String, byte[]> data = new LinkedHashMap<>();

  /** Why a data file could not be fetched, which is said when the reading gets there. */
  private final LinkedHashMap<String, String> faults = new LinkedHashMap<>();

  private final @Nullable SdpbFiles sdpb;

  /** Opens a file, as often as it is asked to. */
  @FunctionalInterface
  public interface Opener {
    /** A new stream from the file's start. */
    InputStream open() throws IOException;
  }

  private ProblemFile(
      String name, byte[] content, Map<String, BigFraction> values, @Nullable SdpbFiles sdpb) {
    this.sdpb = sdpb;
    this.name = name;
    this.content = content;
    this.values = new TreeMap<>(values);
  }

  /** Fetches a local file and its data. */
  public static ProblemFile at(Path file, Map<String, BigFraction> values) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a directory, not a problem file");
    }
    return of(
        file.toString(),
        bytesOf(file),
        () -> Files.newInputStream(file),
        values,
        DataFolder.beside(file));
  }

  /** Takes over a file's content, and fetches its data. */
  public static ProblemFile of(
      String name, byte[] content, Map<String, BigFraction> values, DataFolder folder) {
    return of(name, content, () -> new ByteArrayInputStream(content), values, folder);
  }

  /**
   * The same for a file that may be longer than {@link Limits#FILE_BYTES}.
   *
   * @param content all of it, or enough to see that it is longer
   * @param whole opens it again if it is
   */
  public static ProblemFile of(
      String name,
      byte[] content,
      Opener whole,
      Map<String, BigFraction> values,
      DataFolder folder) {
    if (SdpbFiles.isList(name)) {
      return new ProblemFile(name, new byte[0], values, SdpbFiles.listed(name, content, folder));
    }
    Source start =
        new Source(
            name, Text.decode(Arrays.copyOf(content, Math.min(content.length, START_BYTES))));
    if (ProblemReader.isJson(start) && SdpbFiles.isProgram(content)) {
      // A pipe cannot be opened again, so what has been read is used if it is all.
      Opener opener =
          content.length > Limits.FILE_BYTES ? whole : () -> new ByteArrayInputStream(content);
      return new ProblemFile(name, new byte[0], values, SdpbFiles.single(name, opener));
    }
    ProblemFile file = new ProblemFile(name, content, values, null);
    int room = Limits.FILE_BYTES;
    for (String path : file.dataPaths()) {
      try (InputStream in = folder.open(normal("", path))) {
        byte[] bytes = in.readNBytes(room + 1);
        if (bytes.length > room) {
          room = 0;
          throw new IOException("the data pass the limit of " + (Limits.FILE_BYTES >> 20) + " MiB");
        }
        room -= bytes.length;
        file.data.put(path, bytes);
      } catch (IOException e) {
        file.faults.put(path, describe(e));
      } catch (InvalidPathException e) {
        file.faults.put(path, "this is not a valid path");
      }
    }
    return file;
  }

  /** The content, or enough of it to see that it is too long. */
  static byte[] bytesOf(Path file) {
    try (InputStream stream = Files.newInputStream(file)) {
      return stream.readNBytes(Limits.FILE_BYTES + 1);
    } catch (IOException e) {
      throw new InputException(file + ": " + describe(e), e);
    }
  }

  static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException || failure instanceof FileNotFoundException) {
      return "there is no such file";
    }
    return failure instanceof AccessDeniedException
        ? "there is no permission to read the file"
        : "the file cannot be read: "
            + String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  private Set<String> dataPaths() {
    Set<String> paths = new LinkedHashSet<>();
    Source source = new Source(name, content.length > Limits.FILE_BYTES ? "" : text());
    if (ProblemReader.isJson(source) || !MAY_HAVE_DATA.matcher(source.text()).find()) {
      return paths;
    }
    try {
      for (Lexer lexer = new Lexer(source);
          !lexer.at(Kind.END) && paths.size() < MOST_DATA_FILES;
          lexer.next()) {
        if (lexer.at(Kind.STRING) && lexer.previous().kind() == Kind.EQUAL) {
          paths.add(lexer.peek().text());
        }
      }
    } catch (SyntaxException reportedByTheReader) {
      return paths;
    }
    return paths;
  }

  /**
   * A path below the folder, with Windows' separators too.
   *
   * @param from the subfolder that it starts from, which is empty or ends in "/"
   */
  static String normal(String from, String path) throws IOException {
    String slashed = path.replace('\\', '/');
    Deque<String> parts = new ArrayDeque<>();
    boolean outside = ABSOLUTE.matcher(slashed).lookingAt();
    for (String part : (from + slashed).split("/", -1)) {
      if (part.equals("..")) {
        outside |= parts.pollLast() == null;
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.addLast(part);
      }
    }
    if (outside || parts.isEmpty()) {
      throw new IOException(DataFolder.OUTSIDE);
    }
    return String.join("/", parts);
  }

  /** Whether a file's name is that of a list of SDPB's files. */
  public static boolean isList(String name) {
    return SdpbFiles.isList(name);
  }

  /** The paths in such a list, unless one of them is outside its folder. */
  public static List<String> listed(byte[] list) throws IOException {
    List<String> paths = new ArrayList<>();
    for (String path : SdpbFiles.paths(list)) {
      paths.add(normal("", path));
    }
    return paths;
  }

  /** The name that messages show. */
  public String name() {
    return name;
  }

  /** The text of the problem's own file; empty for SDPB's, which is not held as text. */
  public String text() {
    return Text.decode(content);
  }

  /** The bytes of the file and its data together. */
  public long size() {
    return sdpb != null
        ? sdpb.size()
        : content.length + data.values().stream().mapToLong(bytes -> bytes.length).sum();
  }

  /** Bytes that change if the file or its data do. Without data they are the file's. */
  public byte[] contentWithData() {
    if (sdpb != null) {
      return sdpb.digests();
    }
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.writeBytes(content);
    for (byte[] bytes : data.values()) {
      all.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(bytes.length).array());
      all.writeBytes(bytes);
    }
    return all.toByteArray();
  }

  /** Its files, if it is one of SDPB's programs. */
  @Nullable SdpbFiles sdpb() {
    return sdpb;
  }

  byte[] content() {
    return content;
  }

  /** What replaces the value of a "let", by its name. */
  Map<String, BigFraction> values() {
    return values;
  }

  /** The content of the data file that the text names by this path. */
  byte[] data(String path) {
    byte[] bytes = data.get(path);
    if (bytes == null) {
      String tooMany = "there are more data files than the limit of " + MOST_DATA_FILES;
      throw new InputException(Source.quote(path) + ": " + faults.getOrDefault(path, tooMany));
    }
    return bytes;
  }
}
