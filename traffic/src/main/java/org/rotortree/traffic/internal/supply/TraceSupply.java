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
import org.rotortree.traffic.internal.RequestSink;

/** A trace on a fabric of known size, with the times and sizes that it lacks. */
public final class TraceSupply implements FlowSupply {
  private final FlowTrace trace;
  private final int racks;
  private final int hosts;
  private final Offer offer;
  private final int[] placesOfNames;
  private final Map<Integer, String> names;
  private final boolean drawsAll;
  private final double meanBytes;
  private final long flows;

  public TraceSupply(FlowTrace trace, int racks, int hosts, Offer offer) {
    this.trace = trace;
    this.racks = racks;
    this.hosts = hosts;
    this.offer = offer;
    placesOfNames = trace.labels.placesOfNames();
    names = trace.labels.names();
    drawsAll = offer.sizes() != null || trace.sizedFlows == 0;
    double missing =
        offer.hasSizes() ? offer.meanBytes() * (double) (trace.flows - trace.sizedFlows) : 0;
    meanBytes = drawsAll ? offer.meanBytes() : (trace.bytes + missing) / (double) trace.flows;
    flows = offer.durationPicos() == null ? trace.flows : rows().count();
    if (flows == 0) {
      throw new BadInputException(
          name()
              + (trace.flows == 0
                  ? ": every flow ends where it starts"
                  : ": its first flow starts at "
                      + Picos.readable(Picos.toSeconds(trace.firstStartPicos()))
                      + ", after --duration"));
    }
  }

  /** The rows up to the duration, with the times at which they start. */
  private Stream<long[]> rows() {
    LongSupplier starts =
        trace.timed ? null : offer.drawStarts(offer.perSecond(racks * hosts, meanBytes));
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
      if (row[FlowTrace.JOB] < 0) {
        return row[FlowTrace.JOB] == FlowTrace.NO_JOB ? flow(row, picos) : triggered(picos);
      }
      List<Flow> together = new ArrayList<>(List.of(flow(row, picos)));
      while (ahead != null
          && ahead[FlowTrace.JOB] == row[FlowTrace.JOB]
          && ahead[FlowTrace.TIME] == picos) {
        together.add(flow(take(), picos));
      }
      return new Job(
          trace.jobs.get((int) row[FlowTrace.JOB]),
          picos,
          job ->
              together.forEach(flow -> job.send(flow.source(), flow.destination(), flow.bytes())));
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
      return new Flow(
          host((int) (row[FlowTrace.ENDS] >> 32)),
          host((int) row[FlowTrace.ENDS]),
          drawsAll || row[FlowTrace.BYTES] < 0 ? sizes.getAsLong() : row[FlowTrace.BYTES],
          picos);
    }

    private int host(int id) {
      int place = id < 0 ? placesOfNames[~id] : id;
      return trace.room.racks() ? place * hosts + random.nextInt(hosts) : place;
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
    return offer.durationPicos() != null && trace.triggered.earliestPicos().isPresent()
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
    if (!trace.room.racks()) {
      return names.getOrDefault(host, Integer.toString(host));
    }
    String rack = names.get(host / hosts);
    return rack == null ? Integer.toString(host) : rack + "/" + host % hosts;
  }
}
