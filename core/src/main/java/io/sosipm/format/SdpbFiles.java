package io.sosipm.format;

import io.sosipm.model.InputException;
import io.sosipm.syntax.Limits;
import io.sosipm.syntax.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The JSON files of one of SDPB's programs: a single one, or those that an {@code .nsv} file lists.
 */
final class SdpbFiles implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_PATH = 4096;

  /** A batch holds all its problems at once, and sends only smaller ones to other machines. */
  private static final int KEPT_BYTES = 8 << 20;

  private final ArrayList<StreamedFile> parts = new ArrayList<>();
  private long size;
  private int entries;

  /** Why a file could not be fetched, which is said when the program is read. */
  private String fault = "";

  private SdpbFiles() {}

  static boolean isList(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".nsv");
  }

  /** Whether a file, of which this may be only the start, has SDPB's keys and no "type". */
  static boolean isProgram(byte[] start) {
    Set<String> signs = new HashSet<>();
    try {
      JsonStream.read(
          "",
          new ByteArrayInputStream(start),
          json ->
              json.anyObject(
                  key -> {
                    if (key.equals("type")) {
                      signs.clear();
                      throw json.error("this is another format");
                    }
                    if (key.equals(SdpbReader.BLOCKS)
                        || (SdpbReader.KEYS.contains(key) && json.atList())) {
                      signs.add(key);
                    }
                    json.skip();
                  }));
    } catch (IOException | InputException reportedByTheReader) {
      return !signs.isEmpty();
    }
    return !signs.isEmpty();
  }

  /** The paths in a list, as they are written. Line ends separate them too. */
  static List<String> paths(byte[] list) {
    boolean wide = Text.startsWith(list, 0xff, 0xfe) || Text.startsWith(list, 0xfe, 0xff);
    String text =
        wide ? Text.decode(list) : new String(list, StandardCharsets.UTF_8).replace("\uFEFF", "");
    return Pattern.compile("[\\x00\\r\\n]+")
        .splitAsStream(text)
        .filter(path -> !path.isBlank())
        .limit(Limits.CONSTRAINTS + 1L)
        .toList();
  }

  /** Fetches a program that is one file. */
  static SdpbFiles single(String name, ProblemFile.Opener file) {
    SdpbFiles files = new SdpbFiles();
    try {
      files.add(name, file);
    } catch (IOException e) {
      files.fault = name + ": " + ProblemFile.describe(e);
    }
    return files;
  }

  /** Fetches the files of a list. */
  static SdpbFiles listed(String name, byte[] list, DataFolder folder) {
    SdpbFiles files = new SdpbFiles();
    String shownFolder = folderOf(name);
    try {
      files.addAll(shownFolder, List.of(name.substring(shownFolder.length())), list, folder);
    } catch (InputException e) {
      files.fault = String.valueOf(e.getMessage());
    }
    return files;
  }

  private static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  /**
   * Adds what a list names.
   *
   * @param lists the paths of the lists that lead to it, and last its own
   */
  private void addAll(String shownFolder, List<String> lists, byte[] list, DataFolder folder) {
    String own = lists.get(lists.size() - 1);
    List<String> paths = paths(list);
    if (paths.isEmpty() || list.length > Limits.FILE_BYTES || Text.isCompressed(list)) {
      throw new InputException(
          shownFolder + own + ": this is no list of files with zero bytes between them");
    }
    for (int k = 0; k < paths.size(); k++) {
      String written = paths.get(k);
      String place =
          shownFolder + own + ": entry " + (k + 1) + ", " + Source.quote(written, 200) + ": ";
      if (++entries > Limits.CONSTRAINTS
          || lists.size() > Limits.NESTING
          || written.length() > LONGEST_PATH) {
        throw new InputException(place + "the lists are too long, or nested too deeply");
      }
      try {
        String path = ProblemFile.normal(folderOf(own), written);
        if (lists.contains(path)) {
          throw new InputException(place + "this list includes itself");
        } else if (isList(path)) {
          try (InputStream in = folder.open(path)) {
            List<String> longer = Stream.concat(lists.stream(), Stream.of(path)).toList();
            byte[] inner = in.readNBytes(Limits.FILE_BYTES + 1);
            size += inner.length;
            addAll(shownFolder, longer, inner, folder);
          }
        } else if (path.toLowerCase(Locale.ROOT).matches(".*\\.(m|xml)")) {
          throw new InputException(place + "of SDPB's formats, only JSON is read");
        } else {
          add(shownFolder + path, () -> folder.open(path));
        }
      } catch (IOException e) {
        throw new InputException(place + ProblemFile.describe(e), e);
      } catch (InvalidPathException e) {
        throw new InputException(place + "this is not a valid path", e);
      }
    }
  }

  private void add(String name, ProblemFile.Opener file) throws IOException {
    StreamedFile part =
        StreamedFile.fetch(
            name, file, (int) Math.max(0, KEPT_BYTES - size), Limits.SDPB_BYTES - size);
    parts.add(part);
    size += part.size();
  }

  /** The files in order; throws {@link InputException} if one could not be fetched. */
  List<StreamedFile> parts() {
    if (!fault.isEmpty()) {
      throw new InputException(fault);
    }
    return parts;
  }

  long size() {
    return size;
  }

  /** Bytes that change if a file does. */
  byte[] digests() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    parts.forEach(part -> all.writeBytes(part.digest()));
    all.writeBytes(fault.getBytes(StandardCharsets.UTF_8));
    return all.toByteArray();
  }
}
