package org.rotortree.metrics.internal.fabric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.FabricResult;
import org.rotortree.metrics.Flows;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.internal.flows.FlowFigures;
import org.rotortree.metrics.internal.flows.FlowSeries;
import org.rotortree.metrics.internal.flows.FlowStatistics;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.statistics.LatencyMeter;
import org.rotortree.topology.fabric.Circuit;

/** One topology's result. */
public record FabricRun(
    FabricFacts facts,
    FlowStatistics statistics,
    FabricCounts counts,
    List<JobRecord> jobRecords,
    double wallSeconds,
    int partitions,
    boolean partial,
    Optional<String> failure,
    List<SizeClassFigures> sizeClasses,
    Optional<Capacity> capacity)
    implements FabricResult {
  public FabricRun withCapacity(Capacity found) {
    return new FabricRun(
        facts,
        statistics,
        counts,
        jobRecords,
        wallSeconds,
        partitions,
        partial,
        failure,
        sizeClasses,
        Optional.of(found));
  }

  @Override
  public double cost() {
    return facts.cost().cost();
  }

  @Override
  public Optional<LoadBracket> capacityBracket() {
    return capacity.map(found -> new LoadBracket(found.steadyLoad(), found.overloadedLoad()));
  }

  @Override
  public String topology() {
    return facts.topology();
  }

  @Override
  public Flows flows() {
    return FlowFigures.of(statistics, OptionalInt.of(mostPorts()));
  }

  /** The most circuits that one rack has at the end. */
  int mostPorts() {
    int[] used = new int[facts.racks() + facts.switches()];
    for (Circuit circuit : circuits()) {
      used[circuit.a()]++;
      used[circuit.b()]++;
    }
    return Arrays.stream(used, 0, facts.racks()).max().orElse(0);
  }

  @Override
  public String transport() {
    return facts.transport();
  }

  @Override
  public long dropped() {
    return counts.total().counts().dropped();
  }

  @Override
  public long resent() {
    return counts.total().counts().resent();
  }

  @Override
  public long marked() {
    return counts.total().counts().marked();
  }

  @Override
  public long reordered() {
    return counts.total().counts().reordered();
  }

  @Override
  public long failedFlows() {
    return counts.trouble().failedFlows();
  }

  @Override
  public long mostStoredBytes() {
    return counts.trouble().mostStoredBytes();
  }

  @Override
  public long protocolMessages() {
    return counts.protocolMessages();
  }

  @Override
  public Map<String, Long> counters() {
    return counts.counters();
  }

  FlowSeries series(String name) {
    return new FlowSeries(name, statistics, facts.mtuBytes(), partial, counts.overloaded());
  }

  @Override
  public long packets() {
    return counts.total().packets();
  }

  @Override
  public long deliveredBytes() {
    return counts.total().deliveredBytes();
  }

  @Override
  public double meanHops() {
    return counts.total().meanHops();
  }

  @Override
  public long trimmed() {
    return counts.total().counts().trimmed();
  }

  @Override
  public long circuitChanges() {
    return counts.total().circuitChanges();
  }

  @Override
  public double darkShare() {
    return counts.darkShare();
  }

  @Override
  public OptionalDouble offeredLoad() {
    Double load = counts.offeredLoad();
    return load == null ? OptionalDouble.empty() : OptionalDouble.of(load);
  }

  @Override
  public List<Circuit> circuits() {
    return counts.circuits();
  }

  @Override
  public List<JobTime> jobs() {
    Map<Long, List<Double>> iterations = new HashMap<>();
    List<JobTime> jobs = new ArrayList<>();
    for (JobRecord one : jobRecords) {
      double seconds = Picos.toSeconds(one.durationPicos());
      List<Double> own = iterations.computeIfAbsent(one.job(), first -> new ArrayList<>());
      if (one.iteration() > 0) {
        own.add(seconds);
      } else {
        jobs.add(
            new JobTime(one.name(), Picos.toSeconds(one.startPicos()), seconds, List.copyOf(own)));
      }
    }
    return jobs;
  }

  /** The times of whole jobs, or of their iterations; empty if none has ended. */
  Optional<Latency> jobTimes(boolean iterations) {
    LatencyMeter meter = new LatencyMeter(3);
    List<JobRecord> chosen =
        jobRecords.stream().filter(one -> (one.iteration() > 0) == iterations).toList();
    chosen.forEach(one -> meter.add(one.durationPicos()));
    return chosen.isEmpty() ? Optional.empty() : Optional.of(meter.take());
  }

  long finishedJobs() {
    return jobRecords.stream().filter(one -> one.iteration() == 0).count();
  }

  Stream<LinkUse> links(LinkUse.Kind kind) {
    return counts.links().stream().filter(link -> link.kind() == kind);
  }

  /** All links of a kind as one. */
  LinkUse allLinks(LinkUse.Kind kind) {
    return links(kind).reduce(LinkUse.of(LinkUse.key(kind, 0, 0), 0, 0, 0), LinkUse::plus);
  }

  /**
   * The use of the link that sent the most. The highest use may be that of a circuit that was
   * hardly lit.
   */
  double useOfBusiest(LinkUse.Kind kind) {
    return links(kind)
        .max(Comparator.comparingLong(LinkUse::wireBytes))
        .map(LinkUse::use)
        .orElse(0.0);
  }

  double mostUse(LinkUse.Kind kind) {
    return links(kind).mapToDouble(LinkUse::use).max().orElse(0);
  }

  @Override
  public double virtualSeconds() {
    return Picos.toSeconds(counts.lastDeliveryPicos());
  }

  @Override
  public String toJson() {
    return Json.text(FabricJson.of(this));
  }

  @Override
  public String toString() {
    return FabricText.of(this);
  }
}
