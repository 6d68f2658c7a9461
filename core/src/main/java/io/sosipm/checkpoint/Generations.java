package io.sosipm.checkpoint;

import io.sosipm.ipm.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The newest checkpoint of one stage, the one before it, and the last that did not fit. A new one
 * is written under a third name and then renamed, so that a crash at any moment leaves a whole one.
 * Trouble with the storage is noted, and never ends the solve.
 */
final class Generations {
  private static final String PREVIOUS = ".previous";
  private static final String UNUSED = ".unused";

  private final CheckpointFiles store;
  private final String owner;
  private final StageForm form;
  private final Consumer<String> notes;
  private final String newest;
  private final String previous;
  private final String aside;
  private Optional<String> refused = Optional.empty();
  private boolean newestIsGood;
  private boolean asideIsGood;
  private boolean leaveAlone;
  private boolean failureNoted;

  Generations(
      CheckpointFiles store, String owner, String stage, StageForm form, Consumer<String> notes) {
    this.store = store;
    this.owner = owner;
    this.form = form;
    this.notes = notes;
    this.newest = name(owner, stage);
    this.previous = newest + PREVIOUS;
    this.aside = newest + UNUSED;
  }

  private static String name(String owner, String stage) {
    return owner.substring(0, 24) + "-" + stage + ".checkpoint";
  }

  /** Whether a stage has any file. Trouble with the storage shows when it is loaded. */
  static boolean exist(CheckpointFiles store, String owner, String stage) {
    try {
      return store.exists(name(owner, stage)) || store.exists(name(owner, stage) + PREVIOUS);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The newest state that is whole and fits the standard form. */
  Optional<Snapshot> load() {
    Optional<Snapshot> found = Optional.empty();
    for (String name : List.of(newest, previous, aside)) {
      try {
        Optional<Checkpoint> whole = store.exists(name) ? read(name) : Optional.empty();
        if (found.isEmpty() && whole.isPresent()) {
          found = form.stateOf(whole.get());
          newestIsGood = found.isPresent() && name.equals(newest);
          asideIsGood = found.isPresent() && name.equals(aside);
          if (found.isEmpty() && !name.equals(aside)) {
            refuse(name);
          }
        }
      } catch (IOException e) {
        leaveAlone(name, "it cannot be read (" + e.getMessage() + ")");
      }
    }
    return found;
  }

  void save(Snapshot state) {
    if (leaveAlone) {
      return;
    }
    String part = newest + ".part";
    try {
      try (OutputStream out = store.create(part)) {
        CheckpointFormat.write(form.checkpoint(owner, state), out);
      }
      if (refused.isPresent()) {
        setAside(refused.get());
      }
      if (newestIsGood) {
        newestIsGood = false;
        store.rename(newest, previous);
      }
      store.rename(part, newest);
      newestIsGood = true;
    } catch (IOException e) {
      if (!failureNoted) {
        notes.accept("The checkpoint " + newest + " could not be written: " + e.getMessage());
      }
      failureNoted = true;
    }
  }

  private Optional<Checkpoint> read(String name) throws IOException {
    CheckpointFormat.Reading reading;
    try (InputStream in = store.open(name)) {
      reading = CheckpointFormat.read(in, owner);
    }
    if (reading instanceof CheckpointFormat.Intact intact) {
      return Optional.of(intact.checkpoint());
    }
    if (reading instanceof CheckpointFormat.Foreign foreign) {
      leaveAlone(name, foreign.reason());
    } else {
      notes.accept("The checkpoint " + name + " is damaged, and was not used.");
    }
    return Optional.empty();
  }

  /** It may still serve on the machine that made it, so the newest such file is kept. */
  private void refuse(String name) {
    notes.accept(
        "The checkpoint "
            + name
            + " is for another relaxation, as from another kind of machine, and was not used.");
    if (refused.isEmpty()) {
      refused = Optional.of(name);
    }
  }

  /** A state that came from there moves away first, so that a crash leaves it. */
  private void setAside(String name) throws IOException {
    if (asideIsGood && name.equals(newest)) {
      store.rename(aside, previous);
    }
    asideIsGood = false;
    store.rename(name, aside);
    refused = Optional.empty();
  }

  private void leaveAlone(String name, String reason) {
    leaveAlone = true;
    notes.accept(
        "The checkpoint "
            + name
            + " was left alone, because "
            + reason
            + ". No progress is saved in its place until it is moved away.");
  }
}
