package org.rotortree.emulator.internal.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.TraceKeys;
import org.rotortree.traffic.internal.context.ReadTrace;
import org.rotortree.traffic.internal.context.RequestSource;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.read.TraceFile;

/** The traces that a command is using and the latest others, so that a sweep parses each once. */
final class TraceCache implements AutoCloseable {
  private static final int KEPT = 8;
  private static final List<Setting<?>> SHAPING =
      Stream.concat(
              TraceKeys.ALL.stream(),
              Stream.of(Keys.TRACE, Keys.PLUGIN, Keys.REQUESTS, FlowKeys.FLOWS))
          .toList();

  /** The seed is null unless it decides the rows, as it does a matrix's. */
  private record Reading(
      Map<String, List<String>> settings,
      TraceOptions.Detail detail,
      @Nullable Long sizeUnitBytes,
      Object variant,
      @Nullable Long seed) {
    Reading seeded(long with) {
      return new Reading(settings, detail, sizeUnitBytes, variant, with);
    }
  }

  private final Map<Reading, ReadTrace> traces = new LinkedHashMap<>(16, 0.75f, true);
  private final List<ReadTrace> inUse = new ArrayList<>();
  private final Set<RequestSource> emptiedPipes = new HashSet<>();

  synchronized ReadTrace borrow(
      RequestSource origin,
      Settings settings,
      TraceOptions options,
      Object variant,
      Supplier<? extends ReadTrace> read) {
    Reading unseeded =
        new Reading(
            settings.only(SHAPING).texts(),
            options.detail(),
            options.flows().sizeUnitBytes(),
            variant,
            null);
    Reading seeded = unseeded.seeded(options.seed());
    ReadTrace trace = traces.get(traces.containsKey(seeded) ? seeded : unseeded);
    if (trace == null) {
      if (origin instanceof TraceFile file && file.isPipe() && !emptiedPipes.add(origin)) {
        throw settings.refuse(
            Keys.TRACE,
            "this sweep reads its trace more than once, so it needs a file, not a pipe");
      }
      trace = read.get();
      traces.put(trace.facts().sampled() ? seeded : unseeded, trace);
    }
    inUse.add(trace);
    return trace;
  }

  synchronized void giveBack(ReadTrace trace) {
    inUse.remove(trace);
    for (Iterator<ReadTrace> oldest = traces.values().iterator();
        traces.size() > KEPT && oldest.hasNext(); ) {
      ReadTrace candidate = oldest.next();
      if (!inUse.contains(candidate)) {
        candidate.close();
        oldest.remove();
      }
    }
  }

  @Override
  public synchronized void close() {
    traces.values().forEach(ReadTrace::close);
  }
}
