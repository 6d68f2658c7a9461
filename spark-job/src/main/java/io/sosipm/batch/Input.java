package io.sosipm.batch;

import io.sosipm.format.ProblemFile;
import io.sosipm.format.ProblemReader;
import io.sosipm.model.InputException;
import io.sosipm.storage.Location;
import io.sosipm.syntax.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A problem file. An argument that led to none is an input too, so that it gets its own error while
 * the rest of a batch goes on.
 *
 * @param named whether the user named this file itself, not a folder or a glob
 * @param fault why it cannot be read, if that is known already
 */
record Input(Location location, boolean named, @Nullable String fault) {
  /** The files that the arguments name, in order and each once. */
  static List<Input> expand(List<String> arguments) {
    Map<String, Input> inputs = new LinkedHashMap<>();
    for (String argument : arguments) {
      for (Input input : expand(Location.of(argument))) {
        inputs.putIfAbsent(input.location.identity(), input);
      }
    }
    return List.copyOf(inputs.values());
  }

  private static List<Input> expand(Location argument) {
    try {
      if (argument.isFolder()) {
        return found(argument, problemsIn(argument), "the folder has no .sos, .json or .nsv file");
      }
      if (argument.exists() || argument.toString().chars().allMatch(c -> "*?[{".indexOf(c) < 0)) {
        return List.of(new Input(argument, true, null));
      }
      List<Location> files = new ArrayList<>();
      for (Location match : visible(argument.glob())) {
        files.addAll(match.isFolder() ? problemsIn(match) : List.of(match));
      }
      return found(argument, files, "no file matches this pattern");
    } catch (IOException e) {
      return List.of(new Input(argument, true, Location.describe(e)));
    }
  }

  private static List<Input> found(Location argument, List<Location> files, String ifNone) {
    return files.isEmpty()
        ? List.of(new Input(argument, true, ifNone))
        : withoutParts(files).stream().map(file -> new Input(file, false, null)).toList();
  }

  /** A file that an {@code .nsv} file among these lists is no problem by itself. */
  private static List<Location> withoutParts(List<Location> files) {
    Set<String> parts = new HashSet<>();
    for (Location file : files) {
      if (ProblemFile.isList(file.name())) {
        parts.addAll(partsOf(file));
      }
    }
    if (parts.isEmpty()) {
      return files;
    }
    List<Location> whole = files.stream().filter(file -> !parts.contains(file.identity())).toList();
    // Lists that include each other leave nothing, and must get their errors.
    return whole.isEmpty() ? files : whole;
  }

  private static List<String> partsOf(Location list) {
    try {
      return ProblemFile.listed(list.read(Limits.FILE_BYTES)).stream()
          .map(path -> list.parent().child(path).identity())
          .filter(part -> !part.equals(list.identity()))
          .toList();
    } catch (IOException | IllegalArgumentException reportedWhenItIsRead) {
      return List.of();
    }
  }

  private static List<Location> problemsIn(Location folder) throws IOException {
    List<Location> files = new ArrayList<>();
    for (Location entry : visible(folder.list())) {
      String name = entry.name().toLowerCase(Locale.ROOT);
      if ((name.endsWith(".sos") || name.endsWith(".json") || ProblemFile.isList(name))
          && !entry.isFolder()) {
        files.add(entry);
      }
    }
    return files;
  }

  private static List<Location> visible(List<Location> entries) {
    return entries.stream()
        .filter(entry -> !entry.name().startsWith("."))
        .sorted(Comparator.comparing(Location::toString))
        .toList();
  }

  String problemName() {
    return ProblemReader.problemName(location.name());
  }

  /** Fetches the file and its data. */
  ProblemFile read(Map<String, BigFraction> values) {
    if (fault != null) {
      throw new InputException(location + ": " + fault);
    }
    return location.readProblem(values);
  }
}
