package org.rotortree.emulator.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.rotortree.BadInputException;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.internal.Failures;

/**
 * The files that one command writes or removes. They are claimed before the work, written as
 * drafts, and then change together or not at all.
 */
public final class Outputs implements AutoCloseable {
  private static final Set<Outputs> OPEN = ConcurrentHashMap.newKeySet();

  private final InputFiles inputs;
  private final Set<Path> claimed = new HashSet<>();
  private final Set<Path> occupied = new LinkedHashSet<>();
  private final List<Draft> drafts = new ArrayList<>();
  private final Map<Path, Path> adopted = new LinkedHashMap<>();
  private final Set<Path> removals = new LinkedHashSet<>();
  private final List<Path> scratch = new ArrayList<>();
  private final Map<Path, FolderLock> locks = new HashMap<>();
  private boolean overwrite;
  private boolean closed;

  public Outputs(InputFiles inputs, boolean overwrite) {
    this.inputs = inputs;
    this.overwrite = overwrite;
    OPEN.add(this);
  }

  public static Outputs of(Settings settings) {
    return new Outputs(InputFiles.of(settings), settings.get(OutputKeys.OVERWRITE));
  }

  public static Outputs reading(List<Path> traces, boolean overwrite) {
    InputFiles inputs = new InputFiles();
    traces.forEach(trace -> inputs.add(trace, "the trace"));
    return new Outputs(inputs, overwrite);
  }

  /** For a JVM that is about to end with work unfinished. */
  public static void discardAll() {
    OPEN.forEach(Outputs::close);
  }

  public InputFiles inputs() {
    return inputs;
  }

  /** Refuses a file that is an input, a folder, or another output. */
  void claim(Path file) {
    inputs
        .roleOf(file)
        .ifPresent(
            role -> {
              throw new BadInputException(
                  "%s is %s that is being read, and no output may replace it; write somewhere else"
                      .formatted(file, role));
            });
    claimEvenIfRead(file);
  }

  void claimEvenIfRead(Path file) {
    if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(file + ": cannot write: a folder is in the way");
    }
    if (!claimed.add(canonical(file))) {
      throw new BadInputException(file + ": two outputs need two files; give one another name");
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      occupied.add(file);
    }
  }

  boolean isClaimed(Path file) {
    return claimed.contains(canonical(file));
  }

  /** The name with its folders' links resolved, as far as the folders exist. */
  private static Path canonical(Path file) {
    Path whole = file.toAbsolutePath();
    Path folder = whole.getParent();
    try {
      return folder == null
          ? whole
          : (Files.exists(folder) ? folder.toRealPath() : canonical(folder))
              .resolve(whole.getFileName())
              .normalize();
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
  }

  /** The claimed files that exist already. */
  public Set<Path> occupied() {
    return occupied;
  }

  /** For work that carries on, and so replaces only what it wrote itself. */
  public void allowOverwrite() {
    overwrite = true;
  }

  /** Refuses, with the name of every file that {@code --overwrite} would replace or delete. */
  public void requireConsent(String reason) {
    if (!overwrite && !occupied.isEmpty()) {
      throw new BadInputException(
          reason
              + "; write somewhere else, or add --overwrite to replace or delete "
              + occupied.stream().map(Path::toString).collect(Collectors.joining(", ")));
    }
  }

  public void requireConsent() {
    requireConsent("earlier files are in the way");
  }

  synchronized Draft add(Draft draft) {
    if (closed) {
      throw new RunFailure("interrupted");
    }
    drafts.add(draft);
    return draft;
  }

  /**
   * Refuses a folder that another command is writing to, and keeps others from it until this one
   * ends.
   */
  synchronized void lock(Path folder) throws IOException {
    Path real = folder.toRealPath();
    if (!closed && !locks.containsKey(real)) {
      locks.put(real, FolderLock.take(real, folder));
    }
  }

  synchronized Path addScratch(Path file) {
    scratch.add(file);
    return file;
  }

  /** A file that gets another name with the rest, and is kept if they never do. */
  public void renameOnCommit(Path file, Path target) {
    adopted.put(file, target);
  }

  void removeOnCommit(Path file) {
    removals.add(file);
  }

  /** Whether a write has failed, so that no more work is worth starting. */
  public synchronized boolean spoiled() {
    return drafts.stream().anyMatch(Draft::spoiled);
  }

  /** Puts every draft in its place. If one cannot be, all is put back as it was. */
  public synchronized void commit() {
    Map<Path, Path> arrivals = new LinkedHashMap<>();
    for (Draft draft : drafts) {
      draft.requireWhole();
      if (draft.needsRenaming()) {
        arrivals.put(draft.file(), draft.target());
      }
    }
    arrivals.putAll(adopted);
    Renames.all(arrivals, removals, overwrite);
    drafts.clear();
  }

  /**
   * Writes and commits. If that fails, the monitor gets the results as text, so they are not lost.
   */
  public void save(Runnable writing, Supplier<String> results, Monitor monitor) {
    try {
      // A write that failed during the work is the first cause of all that followed.
      List.copyOf(drafts).forEach(Draft::requireWhole);
      writing.run();
      commit();
    } catch (BadInputException e) {
      monitor.note("these results could not be saved:\n" + results.get());
      throw e;
    }
  }

  /** Deletes what was not committed. */
  @Override
  public synchronized void close() {
    closed = true;
    drafts.forEach(Draft::discard);
    scratch.forEach(Draft::deleteQuietly);
    locks.values().forEach(FolderLock::close);
    locks.clear();
    OPEN.remove(this);
  }
}
