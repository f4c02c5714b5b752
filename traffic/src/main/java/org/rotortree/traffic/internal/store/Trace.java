package org.rotortree.traffic.internal.store;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.HostNumbers;
import org.rotortree.traffic.internal.Labels;
import org.rotortree.traffic.internal.TreeTraffic;
import org.rotortree.traffic.internal.context.ReadTrace;
import org.rotortree.traffic.internal.context.RequestSource;
import org.rotortree.traffic.internal.context.TraceFacts;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.context.TraceOptions.Detail;
import org.rotortree.traffic.internal.read.TraceFile;

/** A trace, read once and sorted by source, so that it can be run many times. */
public final class Trace implements ReadTrace {
  public static final String BUSIEST = "busiest";
  public static final String MERGED = "merged";

  static final int BUDGET_INTS = 4 << 20;
  private static final int BYTES_PER_PAIR = 28;
  // A tree's result included.
  private static final int BYTES_PER_SOURCE = 2000;

  private final SpillBuffer spool = new SpillBuffer(BUDGET_INTS);
  private final RequestSource origin;
  private final HostNumbers hosts;
  private final Detail detail;
  private final @Nullable String only;
  private final Map<String, RecordedTraffic> bySource = new LinkedHashMap<>();
  private final Set<String> passedOver = new LinkedHashSet<>();
  // Rows wait here for their turn, if they are replayed in the order of their times.
  private final @Nullable SortedRows byTime;
  private long latestPicos = Long.MIN_VALUE;
  private boolean reordered;
  private long earliestPicos = Long.MAX_VALUE;
  private @Nullable TraceFacts facts;

  /** The order in which replayed rows arrive. */
  public enum RowOrder {
    TIME,
    /** A row that is earlier than one before it in its tree arrives with that one. */
    FILE
  }

  private Trace(RequestSource origin, Detail detail, @Nullable String only, RowOrder order) {
    byTime = detail == Detail.REQUIRED && order == RowOrder.TIME ? new SortedRows(3) : null;
    this.origin = origin;
    hosts = new HostNumbers(origin.name());
    this.detail = detail;
    this.only = only;
  }

  /**
   * Reads the requests.
   *
   * @param only a source's label, {@link #BUSIEST} or {@link #MERGED}; null for a tree a source
   */
  public static Trace read(
      RequestSource origin, TraceOptions options, @Nullable String only, RowOrder order) {
    Trace trace = new Trace(origin, options.detail(), only, order);
    try (SortedRows sorted = trace.byTime) {
      trace.facts =
          BUSIEST.equals(only) ? trace.readBusiest(options) : origin.read(options, trace::add);
      if (sorted != null) {
        sorted.finish();
        sorted.stream()
            .forEach(
                row ->
                    trace.store(trace.label((int) (row[1] >> 32)), (int) row[1], row[0], row[2]));
      }
      trace.finish();
      return trace;
    } catch (RuntimeException e) {
      trace.close();
      throw e;
    }
  }

  public static Trace read(Path file, TraceOptions options, @Nullable String only) {
    return read(TraceFile.of(file), options, only, RowOrder.TIME);
  }

  /** A source costs only a count until the end, and a pipe need not be read twice. */
  private TraceFacts readBusiest(TraceOptions options) {
    try (HeldRequests held =
        new HeldRequests(hosts, detail == Detail.REQUIRED || detail == Detail.SIZES)) {
      TraceFacts whole =
          origin.read(
              options,
              (source, destination, picos, bytes) -> {
                held.add(source, destination, picos, bytes);
                earliestPicos = Math.min(earliestPicos, picos);
                // Only the whole file tells which source is the busiest.
                return false;
              });
      String busiest = held.busiest();
      held.replay(
          Objects.requireNonNullElse(options.limit(), Long.MAX_VALUE),
          (source, destination, picos, bytes) ->
              source.equals(busiest) && add(source, destination, picos, bytes));
      return whole;
    }
  }

  private boolean add(String source, String destination, long picos, long bytes) {
    if (only != null
        && !only.equals(BUSIEST)
        && !only.equals(MERGED)
        && !only.equals(source)
        && !Labels.plain(only).equals(source)) {
      if (passedOver.size() < 5) {
        passedOver.add(source);
      }
      return false;
    }
    String tree = MERGED.equals(only) ? "" : source;
    if (byTime == null) {
      store(tree, hosts.numberOf(destination), picos, bytes);
    } else {
      reordered |= picos < latestPicos;
      latestPicos = Math.max(latestPicos, picos);
      byTime.add(picos, ((long) hosts.numberOf(tree) << 32) | hosts.numberOf(destination), bytes);
    }
    return true;
  }

  private void store(String tree, int destination, long picos, long bytes) {
    RecordedTraffic traffic = bySource.get(tree);
    if (traffic == null) {
      traffic = new RecordedTraffic(spool.new Sequence(), this, detail);
      bySource.put(tree, traffic);
      hosts.charge(HostNumbers.Cost.SOURCES, BYTES_PER_SOURCE);
    }
    if (traffic.add(destination, picos, bytes)) {
      hosts.charge(HostNumbers.Cost.PAIRS, BYTES_PER_PAIR);
    }
    earliestPicos = Math.min(earliestPicos, picos);
    spool.spillIfFull();
  }

  private void finish() {
    if (bySource.isEmpty()) {
      throw new BadInputException(
          origin.name()
              + ": no request comes from "
              + Names.quote(String.valueOf(only))
              + " (see --source). "
              + (passedOver.contains("")
                  ? "The trace has no sources"
                  : "Its first sources are "
                      + passedOver.stream().map(Names::quote).collect(Collectors.joining(", "))));
    }

    long outOfOrder = bySource.values().stream().mapToLong(RecordedTraffic::outOfOrder).sum();
    if (outOfOrder > 0) {
      facts()
          .notes()
          .add(
              outOfOrder
                  + " requests have an earlier time than one before them; they keep their place and arrive with it, unless you add --row-order time");
    }
  }

  /** Whether sorting by time changed the order of the rows. */
  public boolean reordered() {
    return reordered;
  }

  String label(int host) {
    return hosts.label(host);
  }

  long earliestPicos() {
    return earliestPicos;
  }

  /** By the label of each tree's source, in order of first request. */
  public Map<String, TreeTraffic> trees() {
    return Collections.unmodifiableMap(bySource);
  }

  @Override
  public RequestSource origin() {
    return origin;
  }

  @Override
  public TraceFacts facts() {
    return requireNonNull(facts);
  }

  @Override
  public void close() {
    spool.close();
  }
}
