package org.rotortree.traffic.internal.supply;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.traffic.Ties;
import org.rotortree.traffic.internal.RankProgram;
import org.rotortree.traffic.internal.RequestSink;
import org.rotortree.traffic.internal.context.ReadTrace;
import org.rotortree.traffic.internal.context.RequestSource;
import org.rotortree.traffic.internal.context.TraceFacts;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.store.SortedRows;

/** A trace's flows, read once and sorted by time across all sources. */
public final class FlowTrace implements ReadTrace {
  static final int TIME = 0;
  static final int ENDS = 1;
  static final int BYTES = 2;
  // As a row's size, this marks a row that only stands for its job.
  static final long NO_FLOW = -1;
  // The number of its job's name, or one of the negative values below.
  static final int JOB = 3;
  static final long NO_JOB = -1;
  static final long TRIGGERED_JOB = -2;
  private static final long DAY_PICOS = 86_400 * Picos.PER_SECOND;

  static final long PROGRAM_JOB = -3;

  final SortedRows rows = new SortedRows(4);
  final List<String> jobs = new ArrayList<>();
  final TriggeredFlows triggered = new TriggeredFlows();
  final Room room;
  final RequestSource origin;
  final EndpointLabels labels;
  long flows;
  long sizedFlows;
  double bytes;
  boolean timed;
  long earliestPicos = Long.MAX_VALUE;
  @Nullable RankProgram program;
  // The rows of the program's sends.
  final List<long[]> sends = new ArrayList<>();
  private long toItself;
  private Ties ties = Ties.NONE;
  private @Nullable TraceFacts facts;

  private FlowTrace(RequestSource origin, Room room) {
    this.origin = origin;
    this.room = room;
    labels = new EndpointLabels(room);
  }

  public static FlowTrace read(RequestSource origin, TraceOptions options, Room room) {
    FlowTrace trace = new FlowTrace(origin, room);
    try {
      trace.fill(options);
      return trace;
    } catch (RuntimeException e) {
      trace.close();
      throw e;
    }
  }

  private void fill(TraceOptions options) {
    // Flows that a load paces have lost their order, and with it their ties.
    boolean tied = options.detail() == TraceOptions.Detail.WHERE_GIVEN;
    facts = origin.read(options, new Sink(tied));
    labels.finish();
    if (program != null) {
      rows.add(0, 0, 0, PROGRAM_JOB);
    }
    String stuck = triggered.neverFired().orElse(null);
    if (stuck != null) {
      throw new BadInputException(
          "%s: flows wait for trigger %s, and too few that start it ever end"
              .formatted(origin.name(), Names.printable(stuck)));
    }
    triggered.earliestPicos().ifPresent(picos -> rows.add(picos, 0, 0, TRIGGERED_JOB));
    rows.finish();
  }

  private boolean add(String source, String destination, long start, long size) {
    long picos = program == null ? start : 0;
    int from = labels.idOf(source);
    int to = labels.idOf(destination);
    if (from == to && (!labels.areRacksByFormat() || room.hostsPerRack().orElse(0) == 1)) {
      toItself++;
      if (labels.areRacksByFormat() && picos != RequestSink.UNKNOWN && !ties.job().isEmpty()) {
        // A rack of one host has no flow inside, but the row keeps its job in the results.
        earliestPicos = Math.min(earliestPicos, picos);
        rows.add(picos, 0, NO_FLOW, jobNumber());
      }
      return false;
    }
    boolean waits = !ties.startedBy().isEmpty();
    boolean hasStart = waits || picos != RequestSink.UNKNOWN;
    if (flows > 0 && timed != hasStart) {
      throw new RequestSink.Refusal(
          "only some flows have a time; give each one, or pace them all with --load");
    }
    timed = hasStart;
    earliestPicos = waits ? earliestPicos : Math.min(earliestPicos, picos);
    flows++;
    sizedFlows += size < 0 ? 0 : 1;
    bytes += (double) Math.max(0, size);
    long[] row = {
      timed ? picos : 0,
      ((long) from << 32) | Integer.toUnsignedLong(to),
      size,
      timed ? jobNumber() : NO_JOB
    };
    row[TIME] = waits ? RequestSink.UNKNOWN : row[TIME];
    if (program != null) {
      sends.add(row);
    } else if (timed
        && (waits || !ties.fires().isEmpty() || !ties.firesWhenAcknowledged().isEmpty())) {
      triggered.add(row, ties);
    } else {
      rows.add(row);
    }
    return true;
  }

  private long jobNumber() {
    if (ties.job().isEmpty()) {
      return NO_JOB;
    }
    if (jobs.isEmpty() || !jobs.get(jobs.size() - 1).equals(ties.job())) {
      jobs.add(ties.job());
    }
    return jobs.size() - 1L;
  }

  private final class Sink implements RequestSink, RequestSink.TieSink {
    private final boolean tied;

    Sink(boolean tied) {
      this.tied = tied;
    }

    @Override
    public EndpointSink endpoints() {
      return labels;
    }

    @Override
    public void program(RankProgram whole) {
      program = whole;
    }

    @Override
    public boolean add(String source, String destination, long picos, long size) {
      return FlowTrace.this.add(source, destination, picos, size);
    }

    @Override
    public @Nullable TieSink ties() {
      return tied ? this : null;
    }

    @Override
    public void tie(Ties next) {
      ties = next;
    }

    @Override
    public void trigger(String name, long ends) {
      triggered.declare(name, ends);
    }
  }

  /**
   * When the earliest flow starts. A clock that began within a day of it counts from 0, and any
   * other is a date.
   */
  long firstStartPicos() {
    Long origin = facts().originPicos();
    long own = origin == null || !timed ? 0 : origin + earliestPicos;
    return own >= 0 && own < DAY_PICOS ? own : 0;
  }

  /** Whether its labels are racks, or else hosts. */
  public boolean endsAreRacks() {
    return labels.areRacks();
  }

  /** How many hosts or racks its labels need. */
  public int endpoints() {
    return labels.needed();
  }

  @Override
  public RequestSource origin() {
    return origin;
  }

  @Override
  public TraceFacts facts() {
    return requireNonNull(facts);
  }

  List<String> remarks() {
    Stream<String> skipped =
        toItself == 0
            ? Stream.empty()
            : Stream.of(
                "skipped "
                    + toItself
                    + " (from a "
                    + labels.noun()
                    + " to itself"
                    + (labels.areRacksByFormat() ? ", as racks have one host)" : ")"));
    return Stream.of(facts().remarks().stream(), triggered.remarks(), labels.remarks(), skipped)
        .flatMap(part -> part)
        .toList();
  }

  @Override
  public void close() {
    rows.close();
  }
}
