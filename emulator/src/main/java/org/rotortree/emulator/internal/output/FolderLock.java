package org.rotortree.emulator.internal.output;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;
import org.rotortree.BadInputException;

/** Keeps other commands from an output folder. The system releases it if the process is killed. */
final class FolderLock implements AutoCloseable {
  // Closing any channel of a file would release this JVM's lock on it, so a second is never opened.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final RandomAccessFile opened;

  private FolderLock(Path file) throws IOException {
    this.file = file;
    opened = new RandomAccessFile(file.toFile(), "rw");
  }

  /** The folder must be a real path. */
  static FolderLock take(Path folder, Path asNamed) throws IOException {
    Path file = folder.resolve(".rotortree.lock");
    if (HELD.add(file)) {
      boolean taken = false;
      try {
        FolderLock lock = new FolderLock(file);
        taken = lock.isFree();
        if (taken) {
          return lock;
        }
        lock.opened.close();
      } finally {
        if (!taken) {
          HELD.remove(file);
        }
      }
    }
    throw new BadInputException(asNamed + " is in use by a command that is still running");
  }

  private boolean isFree() {
    try {
      return opened.getChannel().tryLock() != null;
    } catch (IOException noLocksHere) {
      // The commit still refuses to replace what another command wrote meanwhile.
      return true;
    }
  }

  @Override
  public void close() {
    Draft.deleteQuietly(file);
    IOUtils.closeQuietly(opened);
    HELD.remove(file);
  }
}
