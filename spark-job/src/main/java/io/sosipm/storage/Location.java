package io.sosipm.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sosipm.CheckpointStore;
import io.sosipm.format.DataFolder;
import io.sosipm.format.ProblemFile;
import io.sosipm.model.InputException;
import io.sosipm.syntax.Limits;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.hipparchus.fraction.BigFraction;

/**
 * A file or a folder. A plain path is local, and costs none of Hadoop's start-up; a URI such as
 * {@code hdfs://host/path} goes through Hadoop. {@code toString} gives it as the user wrote it.
 */
public sealed interface Location extends Serializable permits LocalLocation, HadoopLocation {
  /** Writes a file's text. */
  @FunctionalInterface
  interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  /** The location that a user's argument names. */
  static Location of(String text) {
    if (text.isEmpty()) {
      throw new InputException("a file name is empty");
    }
    try {
      boolean isUri = Pattern.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*", text);
      return isUri ? HadoopLocation.of(text) : LocalLocation.of(text);
    } catch (IllegalArgumentException e) {
      throw new InputException(text + ": this is not a valid path: " + e.getMessage(), e);
    }
  }

  /** The cause of a failure, in words that do not repeat the path. */
  static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return failure.getMessage() + " is a file, not a folder";
    }
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  /** The last part of the path. */
  String name();

  /** The same text for every way of writing this location. */
  String identity();

  Location child(String name);

  /** The folder that holds this. */
  Location parent();

  boolean exists() throws IOException;

  boolean isFolder() throws IOException;

  /** What this folder holds. */
  List<Location> list() throws IOException;

  /** What this matches when it is read as a glob. */
  List<Location> glob() throws IOException;

  InputStream open() throws IOException;

  /** Deletes a file or an empty folder, if it is there. */
  void delete() throws IOException;

  /** This folder, as a place in which files are created durably and renamed. */
  CheckpointStore asStore();

  /** The content, but no more than {@code limit} bytes of it; trouble is the user's to mend. */
  default byte[] read(int limit) {
    try {
      if (isFolder()) {
        throw new InputException(this + ": this is a folder, not a file");
      }
      try (InputStream in = open()) {
        return in.readNBytes(limit);
      }
    } catch (IOException e) {
      throw new InputException(this + ": " + describe(e), e);
    }
  }

  /** Where the data of a problem in this file are. */
  DataFolder dataFolder();

  /** This problem file, with its data and the values that are set for it. */
  default ProblemFile readProblem(Map<String, BigFraction> values) {
    return ProblemFile.of(
        toString(), read(Limits.FILE_BYTES + 1), this::open, values, dataFolder());
  }

  default String readText() throws IOException {
    try (InputStream in = open()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  default void write(String text) throws IOException {
    write(writer -> writer.write(text));
  }

  /** Replaces the file by way of a rename, so that nobody sees half of it. */
  default void write(Content content) throws IOException {
    CheckpointStore folder = parent().asStore();
    String part = temporaryName();
    try {
      try (Writer out = new BufferedWriter(new OutputStreamWriter(folder.create(part), UTF_8))) {
        content.writeTo(out);
      }
      folder.rename(part, name());
    } finally {
      parent().child(part).delete();
    }
  }

  /** Creates this folder and tries it, so that a long solve does not end with nowhere to write. */
  default void requireWritableFolder() {
    try {
      String trial = temporaryName();
      asStore().create(trial).close();
      child(trial).delete();
    } catch (IOException e) {
      throw new InputException(this + ": nothing can be written there: " + describe(e), e);
    }
  }

  /** Checks that this file can be written, and that doing so destroys none of the inputs. */
  default void requireWritableFile(List<Location> inputs) {
    if (inputs.stream().anyMatch(input -> input.identity().equals(identity()))) {
      throw new InputException(this + ": this is the problem's own file; choose another name");
    }
    try {
      if (isFolder()) {
        throw new InputException(this + ": this is a folder; name a file");
      }
    } catch (IOException e) {
      throw new InputException(this + ": " + describe(e), e);
    }
    if (!isStream()) {
      parent().requireWritableFolder();
    }
  }

  /** Whether this is a pipe or a device, which is written to and never replaced. */
  default boolean isStream() {
    return false;
  }

  private static String temporaryName() {
    return "." + UUID.randomUUID() + ".part";
  }
}
