package org.rotortree.emulator.internal.fabric.run;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.circuits.CircuitAccounts;
import org.rotortree.emulator.internal.fabric.rack.FlowSpec;
import org.rotortree.emulator.internal.fabric.rack.Outbox;
import org.rotortree.emulator.internal.fabric.rack.Rack;
import org.rotortree.emulator.internal.flows.BacklogTrend;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.fabric.CircuitFrame;
import org.rotortree.metrics.internal.fabric.FabricCounts;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.metrics.internal.fabric.JobRecord;
import org.rotortree.metrics.internal.fabric.LinkUse;
import org.rotortree.metrics.internal.fabric.SlowFlow;
import org.rotortree.metrics.internal.fabric.Tally;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.metrics.internal.flows.LoadVerdict;
import org.rotortree.metrics.internal.flows.PacketCounts;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.traffic.fabric.Flow;

/** Sums what the racks count, and hands finished flows and jobs to the stream of figures. */
final class FabricMeter {
  private static final int MOST_ROWS = 256;
  private static final int MOST_FRAMES = 32;
  private static final int RECORDS_PER_BATCH = 256;

  private static final int SLOWEST_KEPT = 15;

  /** One batch of the stream. */
  record Finished(List<FlowRecord> flows, List<JobRecord> jobs) {
    Finished() {
      this(new ArrayList<>(), new ArrayList<>());
    }
  }

  final long[] mishaps = new long[Outbox.Mishap.values().length];
  long startedFlows;
  long failedJobs;
  // Whether a job has started a flow after waiting for something, which makes the traffic slow down
  // with the network.
  boolean closedLoop;

  private final FabricJob job;
  private final Racks racks;
  private final CircuitAccounts circuits;
  private final Supplier<Stream<StartedFlow>> open;
  private final PriorityQueue<SlowFlow> slowest = new PriorityQueue<>(SlowFlow.FASTEST_FIRST);
  private final Consumer<Finished> figures;
  private final EvenSamples<Tally> timeline = new EvenSamples<>(MOST_ROWS, this::tally);
  private final EvenSamples<CircuitFrame> frames = new EvenSamples<>(MOST_FRAMES, this::frame);
  private final @Nullable LinkWatch watch;
  private final int racksAGroup;
  private final int groups;
  private final long[] offeredByGroups;

  private Finished batch = new Finished();
  private long nextSamplePicos = Long.MAX_VALUE;
  private long failedFlows;
  private long failedBytes;
  private long firstStartPicos;
  private long lastStartPicos;
  private long finishedFlows;
  private long offeredBytes;
  private final BacklogTrend trend = new BacklogTrend();

  private double completionPicos;
  private double slowdowns;

  FabricMeter(
      FabricJob job,
      Racks racks,
      CircuitAccounts circuits,
      Supplier<Stream<StartedFlow>> open,
      Consumer<Finished> figures) {
    this.job = job;
    this.racks = racks;
    this.circuits = circuits;
    this.open = open;
    this.figures = figures;
    watch = job.means().watchesLinks() ? new LinkWatch(racks, job.facts()) : null;
    racksAGroup = CircuitFrame.racksAGroup(job.facts().racks());
    groups = CircuitFrame.groups(job.facts().racks());
    offeredByGroups = new long[groups * groups];
  }

  long openFlows() {
    return startedFlows - finishedFlows - failedFlows;
  }

  /** No window may pass this time. */
  long nextSamplePicos() {
    return nextSamplePicos;
  }

  /** Call this before any count changes. */
  void advance(long nowPicos) {
    if (nowPicos >= nextSamplePicos) {
      if (watch != null) {
        watch.advance(nowPicos);
      }
      nextSamplePicos =
          Math.min(
              timeline.advance(nowPicos),
              job.facts().controlled() ? frames.advance(nowPicos) : Long.MAX_VALUE);
    }
  }

  void started(Flow flow) {
    nextSamplePicos = startedFlows == 0 ? 0 : nextSamplePicos;
    firstStartPicos = startedFlows == 0 ? flow.startPicos() : firstStartPicos;
    advance(flow.startPicos());
    startedFlows++;
    lastStartPicos = flow.startPicos();
    trend.arrived(
        flow.startPicos(),
        (double) flow.bytes(),
        (double) job.timing().host().sendingPicos(flow.bytes()),
        (double) (offeredBytes - failedBytes - racks.sum(outbox -> outbox.deliveredBytes)));
    offeredBytes += flow.bytes();
    if (offeredBytes < 0) {
      throw new RunFailure("the flows' sizes add up to more than 9 exabytes");
    }

    int from = flow.source() / job.facts().hosts();
    int to = flow.destination() / job.facts().hosts();
    offeredByGroups[cell(from, to)] += from == to ? 0 : flow.bytes();
  }

  private int cell(int from, int to) {
    return from / racksAGroup * groups + to / racksAGroup;
  }

  void givenUp(StartedFlow flow) {
    failedFlows++;
    failedBytes += flow.waitingBytes();
  }

  void finished(StartedFlow started, Outbox.Arrived arrived) {
    FlowSpec spec = started.spec;
    FlowRecord flow =
        new FlowRecord(
            spec.number(),
            spec.source(),
            spec.destination(),
            spec.bytes(),
            started.receiver.packetCount(),
            started.startPicos,
            arrived.picos() - started.startPicos,
            job.timing().bestPicos(spec.bytes(), started.from == started.to),
            arrived.byteHops(),
            started.packetCounts());
    finishedFlows++;
    completionPicos += (double) flow.completionPicos();
    slowdowns += flow.slowdown();
    if (started.startPicos >= job.warmUpPicos()
        && (slowest.size() < SLOWEST_KEPT
            || flow.slowdown() > slowest.element().flow().slowdown())) {
      slowest.add(
          new SlowFlow(
              flow,
              job.supply().label(flow.source()),
              job.supply().label(flow.destination()),
              arrived.waited(),
              started.lossHotspot()));
      if (slowest.size() > SLOWEST_KEPT) {
        slowest.remove();
      }
    }
    batch.flows().add(flow);
    sendIfFull();
  }

  void finished(JobRecord ended) {
    batch.jobs().add(ended);
    sendIfFull();
  }

  private void sendIfFull() {
    if (batch.flows().size() + batch.jobs().size() >= RECORDS_PER_BATCH) {
      figures.accept(takeBatch());
    }
  }

  Finished takeBatch() {
    Finished taken = batch;
    batch = new Finished();
    return taken;
  }

  private Tally tally(long picos) {
    return new Tally(
        picos,
        startedFlows,
        finishedFlows,
        offeredBytes,
        racks.sum(outbox -> outbox.deliveredBytes),
        failedBytes,
        racks.sum(outbox -> outbox.packets),
        racks.sum(outbox -> outbox.hops),
        PacketCounts.of(mishaps),
        circuits.changes(firstStartPicos, picos),
        completionPicos,
        slowdowns);
  }

  private CircuitFrame frame(long picos) {
    long[] waiting = new long[offeredByGroups.length];
    int[] lit = new int[waiting.length];
    long count = job.facts().racks();
    LongOpenHashSet joined = new LongOpenHashSet();
    circuits.forEachLit(
        picos,
        (from, to) -> {
          if (Math.max(from, to) < count) {
            lit[cell(from, to)]++;
            joined.add(from * count + to);
          }
        });
    long[] direct = {0};
    open.get()
        .filter(flow -> flow.from != flow.to)
        .forEach(
            flow -> {
              waiting[cell(flow.from, flow.to)] += flow.waitingBytes();
              direct[0] += joined.contains(flow.from * count + flow.to) ? flow.waitingBytes() : 0;
            });
    return new CircuitFrame(picos, offeredByGroups.clone(), waiting, lit, direct[0]);
  }

  /** The circuits that were asked for are null unless a controller has any. */
  FabricCounts counts(
      long endPicos, boolean whole, @Nullable List<Circuit> askedFor, long unfinishedJobs) {
    FabricFacts facts = job.facts();
    long start = startedFlows == 0 ? endPicos : firstStartPicos;
    long lastDelivery = racks.lastDeliveryPicos();
    // The last window may go on a little after the last delivery.
    long lastMoment = whole && failedFlows == 0 ? Math.max(start, lastDelivery) : endPicos;
    double dark = circuits.darkPortPicos(start, lastMoment);
    List<Tally> rows = timeline.until(lastMoment);
    List<Circuit> lit = circuits.lit(lastMoment);
    List<LinkUse> links = links(start, endPicos);
    List<SlowFlow> slow = slowest.stream().sorted(SlowFlow.FASTEST_FIRST.reversed()).toList();
    LongStream shown =
        LongStream.concat(
            LinkUse.worst(links).stream().mapToLong(LinkUse::key),
            slow.stream().flatMapToLong(flow -> flow.links(facts.hosts())));
    return new FabricCounts(
        rows,
        lastDelivery,
        offeredLoad(whole),
        verdict(),
        dark / ((double) facts.racks() * facts.ports() * (double) Math.max(1, lastMoment - start)),
        links,
        askedFor == null ? lit : askedFor,
        lit,
        facts.controlled() ? frames.until(lastMoment) : List.of(),
        unfinishedJobs,
        new FabricCounts.Trouble(
            failedFlows,
            failedJobs,
            racks.sum(outbox -> outbox.looped),
            Stream.of(racks.all).mapToLong(Rack::mostStoredBytes).max().orElse(0),
            slow,
            watch == null ? List.of() : watch.finish(endPicos, shown)),
        racks.sum(outbox -> outbox.protocolMessages),
        Stream.of(racks.outboxes)
            .flatMap(outbox -> outbox.counters.entrySet().stream())
            .collect(
                Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Long::sum, TreeMap::new)));
  }

  private List<LinkUse> links(long startPicos, long endPicos) {
    Long2ObjectOpenHashMap<LinkUse> byLink = new Long2ObjectOpenHashMap<>();
    circuits
        .litPicos(startPicos, endPicos)
        .long2DoubleEntrySet()
        .forEach(
            lit -> {
              long link =
                  LinkUse.key(
                      LinkUse.Kind.CIRCUIT, (int) (lit.getLongKey() >> 32), (int) lit.getLongKey());
              if (lit.getDoubleValue() > 0) {
                byLink.put(link, LinkUse.of(link, lit.getDoubleValue(), 0, 0));
              }
            });
    Stream.of(racks.all)
        .flatMap(rack -> rack.linkUses(endPicos - startPicos, endPicos))
        .forEach(use -> byLink.merge(use.key(), use, LinkUse::plus));
    return byLink.values().stream().sorted(LinkUse.ORDER).toList();
  }

  /**
   * Flows that a load paces until the duration were offered over all of it. Otherwise n flows span
   * only n - 1 gaps.
   */
  private @Nullable Double offeredLoad(boolean whole) {
    boolean allDuration =
        whole
            && job.supply().paced()
            && job.supply().flows().isEmpty()
            && job.durationPicos() - lastStartPicos < lastStartPicos;
    double picos =
        allDuration
            ? (double) job.durationPicos()
            : (double) (lastStartPicos - firstStartPicos)
                * (double) startedFlows
                / (double) Math.max(1, startedFlows - 1);
    FabricFacts facts = job.facts();
    return picos == 0
        ? null
        : 8.0
            * (double) offeredBytes
            * Picos.PER_SECOND
            / (picos
                * facts.racks()
                * facts.hosts()
                * (double) facts.conditions().hostBitsPerSecond());
  }

  private LoadVerdict verdict() {
    if (closedLoop) {
      return LoadVerdict.STEADY;
    }
    FabricFacts facts = job.facts();
    double hostsBytesPerPico =
        (double) facts.racks()
            * facts.hosts()
            * (double) facts.conditions().hostBitsPerSecond()
            / 8e12;
    boolean offersTooMuch = job.offersTooMuch() || trend.exceeds(hostsBytesPerPico);
    LoadVerdict verdict = trend.verdict(offersTooMuch);
    // Flows that are cut off swell the backlog whatever the load, so its growth proves nothing.
    return failedFlows > 0 && !verdict.equals(LoadVerdict.STEADY) && !offersTooMuch
        ? LoadVerdict.UNKNOWN
        : verdict;
  }
}
