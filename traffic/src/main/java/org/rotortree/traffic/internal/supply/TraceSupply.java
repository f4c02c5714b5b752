package org.rotortree.traffic.internal.supply;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.internal.Picos;
import org.rotortree.internal.Seeds;
import org.rotortree.traffic.fabric.Arrival;
import org.rotortree.traffic.fabric.Flow;
import org.rotortree.traffic.fabric.Job;
import org.rotortree.traffic.internal.RankProgram;
import org.rotortree.traffic.internal.RequestSink;

/** A trace on a fabric of known size, with the times and sizes that it lacks. */
public final class TraceSupply implements FlowSupply {
  private final FlowTrace trace;
  private final int racks;
  private final int hosts;
  private final Offer offer;

  private final Map<Integer, String> names;
  private final boolean drawsAll;
  private final double meanBytes;
  private final long flows;

  public TraceSupply(FlowTrace trace, int racks, int hosts, Offer offer) {
    this.trace = trace;
    this.racks = racks;
    this.hosts = hosts;
    this.offer = offer;

    names = trace.labels.names();
    drawsAll = offer.sizes() != null || trace.sizedFlows == 0;
    double missing =
        offer.hasSizes() ? offer.meanBytes() * (double) (trace.flows - trace.sizedFlows) : 0;
    meanBytes = drawsAll ? offer.meanBytes() : (trace.bytes + missing) / (double) trace.flows;
    flows =
        offer.durationPicos() == null || trace.program != null
            ? trace.flows
            : rows().filter(row -> row[FlowTrace.BYTES] != FlowTrace.NO_FLOW).count();
    if (flows == 0) {
      throw new BadInputException(
          name()
              + (trace.flows == 0
                  ? ": every flow ends where it starts"
                  : ": its first flow starts at "
                      + Picos.readable(Picos.toSeconds(trace.firstStartPicos()))
                      + ", after --duration"));
    }
    if (!trace.timed) {
      // This refuses a load that cannot be offered, before anything runs.
      drawStarts();
    }
  }

  private LongSupplier drawStarts() {
    return offer.drawStarts(offer.perSecond(racks * hosts, meanBytes), trace.flows);
  }

  /** The rows up to the duration, with the times at which they start. */
  private Stream<long[]> rows() {
    LongSupplier starts = trace.timed ? null : drawStarts();
    long shift = trace.firstStartPicos() - trace.earliestPicos;
    return trace.rows.stream()
        .map(
            row -> {
              row[FlowTrace.TIME] =
                  starts == null ? row[FlowTrace.TIME] + shift : starts.getAsLong();
              return row;
            })
        .takeWhile(row -> row[FlowTrace.TIME] <= offer.lastStartPicos());
  }

  @Override
  public Iterator<? extends Arrival> arrivals() {
    return new Pass();
  }

  /**
   * One pass. What it draws for a job's flows is drawn as the job is read, so that it does not
   * depend on the run.
   */
  private final class Pass implements Iterator<Arrival> {
    private final LongSupplier sizes = drawsAll || offer.hasSizes() ? offer.drawSizes() : () -> 0;
    private final UniformRandomProvider random = Seeds.random(offer.seed(), "endpoints");
    private final Iterator<long[]> rows = rows().iterator();
    private long @Nullable [] ahead = rows.hasNext() ? rows.next() : null;

    @Override
    public boolean hasNext() {
      return ahead != null;
    }

    private long[] take() {
      long[] row = requireNonNull(ahead);
      ahead = rows.hasNext() ? rows.next() : null;
      return row;
    }

    @Override
    public Arrival next() {
      long[] row = take();
      long picos = row[FlowTrace.TIME];
      if (row[FlowTrace.JOB] == FlowTrace.PROGRAM_JOB) {
        return program(requireNonNull(trace.program), picos);
      }
      if (row[FlowTrace.JOB] < 0) {
        return row[FlowTrace.JOB] == FlowTrace.NO_JOB ? flow(row, picos) : triggered(picos);
      }
      List<long[]> own = new ArrayList<>(List.of(row));
      while (ahead != null
          && ahead[FlowTrace.JOB] == row[FlowTrace.JOB]
          && ahead[FlowTrace.TIME] == picos) {
        own.add(take());
      }
      List<Flow> together =
          own.stream()
              .filter(one -> one[FlowTrace.BYTES] != FlowTrace.NO_FLOW)
              .map(one -> flow(one, picos))
              .toList();
      return new Job(
          trace.jobs.get((int) row[FlowTrace.JOB]),
          picos,
          job ->
              together.forEach(flow -> job.send(flow.source(), flow.destination(), flow.bytes())));
    }

    private Job program(RankProgram program, long startPicos) {
      List<Flow> sends = trace.sends.stream().map(row -> flow(row, 0)).toList();
      return new Job(
          "program",
          startPicos,
          job ->
              program.run(
                  new RankProgram.Machine() {
                    @Override
                    public void send(int number, Runnable then) {
                      Flow flow = sends.get(number);
                      job.send(flow.source(), flow.destination(), flow.bytes(), then);
                    }

                    @Override
                    public void pause(long picos, Runnable then) {
                      job.pause(picos, then);
                    }
                  },
                  (line, cause) -> {
                    throw new BadInputException(
                        name() + ":" + line + ": in this run's order of messages, " + cause);
                  }));
    }

    private Job triggered(long startPicos) {
      IdentityHashMap<long[], Flow> drawn = new IdentityHashMap<>();
      trace.triggered.rows().forEach(row -> drawn.put(row, flow(row, 0)));
      long earliest = trace.triggered.earliestPicos().orElseThrow();
      return new Job(
          "triggered flows",
          startPicos,
          job ->
              trace.triggered.begin(
                  (row, arrived, acknowledged) -> {
                    Flow flow = requireNonNull(drawn.get(row));
                    long picos = row[FlowTrace.TIME];
                    job.pause(
                        picos == RequestSink.UNKNOWN ? 0 : picos - earliest,
                        acknowledged == null
                            ? () ->
                                job.send(flow.source(), flow.destination(), flow.bytes(), arrived)
                            : () ->
                                job.send(
                                    flow.source(),
                                    flow.destination(),
                                    flow.bytes(),
                                    arrived,
                                    acknowledged));
                  }));
    }

    private Flow flow(long[] row, long picos) {
      int from = (int) (row[FlowTrace.ENDS] >> 32);
      int to = (int) row[FlowTrace.ENDS];
      int source = host(from);
      return new Flow(
          source,
          from == to ? neighbour(source) : host(to),
          drawsAll || row[FlowTrace.BYTES] < 0 ? sizes.getAsLong() : row[FlowTrace.BYTES],
          picos);
    }

    private int host(int id) {
      int place = trace.labels.placeOf(id);
      return trace.endsAreRacks() ? place * hosts + random.nextInt(hosts) : place;
    }

    /** Another host of the same rack. */
    private int neighbour(int host) {
      return host / hosts * hosts + (host + 1 + random.nextInt(hosts - 1)) % hosts;
    }
  }

  /** How it was understood, where a user may want to overrule it. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>(trace.remarks());
    if (!trace.timed && offer.load() == null) {
      remarks.add(
          "it has no times, so its flows offer a load of " + Offer.DEFAULT_LOAD + "; see --load");
    }
    if (!offer.hasSizes() && trace.sizedFlows < trace.flows) {
      remarks.add(
          (drawsAll
                  ? "it has no sizes, so they are drawn from a made-up mix"
                  : "flows without a size ("
                      + (trace.flows - trace.sizedFlows)
                      + ") are one empty packet each")
              + "; see --flow-sizes and --payload");
    } else if (offer.payloadBytes() != null && trace.sizedFlows == trace.flows) {
      remarks.add("its flows have sizes, so --payload changes none; see --size-column none");
    }
    return remarks.stream().map(remark -> name() + ": " + remark).toList();
  }

  @Override
  public String name() {
    return trace.origin.name();
  }

  @Override
  public OptionalLong flows() {
    return offer.durationPicos() != null
            && (trace.program != null || trace.triggered.earliestPicos().isPresent())
        ? OptionalLong.empty()
        : OptionalLong.of(flows);
  }

  @Override
  public double expectedBytes() {
    return meanBytes * (double) flows;
  }

  @Override
  public boolean paced() {
    return !trace.timed;
  }

  @Override
  public String label(int host) {
    if (!trace.endsAreRacks()) {
      return names.getOrDefault(host, trace.room.hostNames().name(host));
    }
    String rack = names.get(host / hosts);
    return rack == null ? trace.room.label(host, hosts) : rack + "/" + host % hosts;
  }
}
