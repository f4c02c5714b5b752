package org.rotortree.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import org.rotortree.emulator.internal.engine.Stopwatch;
import org.rotortree.emulator.internal.engine.Waits;

/** One line on a terminal's standard error that follows a long run. */
final class Progress {
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final PrintWriter err;
  private final long total;
  private final LongSupplier done;
  private final Stopwatch stopwatch = new Stopwatch();
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final CompletableFuture<Boolean> erased;

  Progress(PrintWriter err, boolean terminal, long total, LongSupplier done) {
    this.err = err;
    this.total = total;
    this.done = done;
    erased = terminal ? Waits.onOwnThread("rotortree-progress", this::follow) : closed;
  }

  /** Java cannot tell about standard error, so the launcher says; failing that, Linux does. */
  static boolean errorIsTerminal() {
    try {
      String told = System.getProperty("rotortree.terminal");
      return told != null
          ? Boolean.parseBoolean(told)
          : Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
              .toString()
              .matches("/dev/(pts/|tty).*");
    } catch (IOException e) {
      return false;
    }
  }

  private boolean follow() {
    boolean shown = false;
    while (!Waits.done(closed, shown ? 250 : 1000)) {
      long requests = done.getAsLong();
      err.printf(
          Locale.ROOT,
          "%s%d%%  %,d of %,d requests",
          CLEAR_LINE,
          100 * requests / total,
          requests,
          total);
      if (requests > 0) {
        err.printf(
            Locale.ROOT,
            ", about %,.0f s left",
            stopwatch.seconds() * (total - requests) / requests);
      }
      shown = true;
    }
    err.printf(shown ? CLEAR_LINE : "");
    return shown;
  }

  void close() {
    closed.complete(true);
    erased.join();
  }
}
