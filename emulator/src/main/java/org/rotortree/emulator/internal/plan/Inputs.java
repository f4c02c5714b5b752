package org.rotortree.emulator.internal.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.TraceKeys;
import org.rotortree.traffic.Traffic;
import org.rotortree.traffic.internal.context.ReadTrace;
import org.rotortree.traffic.internal.context.RequestSource;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.read.TraceFile;
import org.rotortree.traffic.internal.store.ProgramTraffic;
import org.rotortree.traffic.internal.store.Trace;

/** What one command reads besides its settings: plug-ins and recorded traffic, each loaded once. */
public final class Inputs implements AutoCloseable {
  private final Description description;
  private final Monitor monitor;
  private final Map<List<Path>, Catalog> catalogs = new ConcurrentHashMap<>();
  private final TraceCache traces = new TraceCache();
  // What stands in for the trace that settings name: a program's traffic, or a pipe's copy.
  private @Nullable RequestSource kept;

  public Inputs(Description description, Monitor monitor) {
    this.description = description;
    this.monitor = monitor;
  }

  /** What was given as objects, then what the class path and the settings' plug-ins provide. */
  public Catalog catalog(Settings settings) {
    return catalogs.computeIfAbsent(settings.all(Keys.PLUGIN), description.catalog()::withPlugins);
  }

  public boolean hasProgramTraffic() {
    return description.traffic() != null;
  }

  /**
   * The trace, or a program's traffic; empty if traffic is generated. The first call draws a
   * program's as far as its settings need, so that it may be endless.
   */
  public synchronized Optional<RequestSource> recorded(Settings settings) {
    Traffic own = description.traffic();
    if (kept == null && own != null) {
      AtomicLong left = new AtomicLong(FlowKeys.rows(settings).orElse(Long.MAX_VALUE));
      String only = settings.find(TraceKeys.SOURCE).orElse(Trace.MERGED);
      kept =
          ProgramTraffic.draw(
              own,
              transfer -> {
                boolean counts = only.equals(Trace.MERGED) || only.equals(transfer.source());
                return left.addAndGet(counts ? -1 : 0) > 0 && !monitor.stopRequested();
              });
    }
    return Optional.ofNullable(kept).or(() -> settings.find(Keys.TRACE).map(TraceFile::of));
  }

  /** Has this copy read in place of the trace. */
  public synchronized void readInstead(TraceFile copy) {
    kept = copy;
  }

  /**
   * What {@link #recorded} gives, read as the settings say. It stays open until it is given back or
   * the command ends.
   *
   * @param variant all that the reader depends on besides its arguments and {@code --source}
   */
  public <T extends ReadTrace> T trace(
      Class<T> type,
      Settings settings,
      TraceOptions.Detail detail,
      Object variant,
      BiFunction<RequestSource, TraceOptions, T> reader) {
    RequestSource origin = recorded(settings).orElseThrow();
    TraceOptions options = TraceKeys.options(settings, detail, catalog(settings).formats());
    ReadTrace trace =
        traces.borrow(origin, settings, options, variant, () -> reader.apply(origin, options));
    TraceKeys.requireUnchanged(settings, trace);
    return type.cast(trace);
  }

  /** For a command that reads more traces than it should hold at once. */
  public void giveBack(ReadTrace trace) {
    traces.giveBack(trace);
  }

  @Override
  public synchronized void close() {
    traces.close();
    if (kept instanceof ProgramTraffic drawn) {
      drawn.close();
    }
  }
}
