package org.rotortree.emulator.internal.fabric.run;

import java.util.Arrays;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.circuits.CircuitState;
import org.rotortree.emulator.internal.fabric.circuits.CycleTimetable;
import org.rotortree.emulator.internal.fabric.rack.Notice;
import org.rotortree.emulator.internal.fabric.rack.Outbox;
import org.rotortree.emulator.internal.fabric.rack.PacketTap;
import org.rotortree.emulator.internal.fabric.rack.Rack;
import org.rotortree.emulator.internal.sim.OwnedEvent;
import org.rotortree.emulator.internal.sim.Partition;
import org.rotortree.emulator.internal.sim.Partitions;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.SingleThreadMailbox;
import org.rotortree.internal.Picos;
import org.rotortree.internal.UserCodeFailure;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.topology.internal.fabric.WiringChecks;

/** A run's racks and switches, in their partitions. */
final class Racks implements Partition.Owners, AutoCloseable {
  final Rack[] all;
  final int[] ports;
  final Outbox[] outboxes;
  final CircuitState circuits;
  final Partitions partitions;
  private long order = OwnedEvent.firstOrderOf(0);

  Racks(FabricRuntime runtime, int partitionCount, @Nullable PacketTap tap) {
    FabricJob job = runtime.job;
    FabricFacts facts = job.facts();
    ports = WiringChecks.portsUsed(job.wiring(), facts.racks());
    if (facts.controlled()) {
      Arrays.fill(ports, 0, facts.racks(), facts.ports());
    }
    CycleTimetable times =
        job.wiring()
            .schedule()
            .map(
                schedule ->
                    new CycleTimetable(schedule, facts.racks(), facts.ports(), job.timing()))
            .orElse(null);
    circuits = new CircuitState(facts.racks(), ports, job.failures().at(-1, facts.racks()), times);
    all = new Rack[ports.length];
    long hop =
        Math.max(
            job.timing().crossingPicos(job.timing().fullBytes()),
            job.timing().host().sendingPicos(job.timing().fullBytes()));
    // On a fast schedule, most events are waits for a slot.
    long usualDelay =
        Math.max(
            hop,
            Math.min(
                job.racks().transport().waitPicos() / 4, 32 * Math.min(hop, Long.MAX_VALUE / 64)));
    partitions =
        new Partitions(partitionCount, all.length, usualDelay, this, runtime.ended, runtime::fail);
    outboxes = new Outbox[partitionCount];
    for (int partition = 0; partition < partitionCount; partition++) {
      Partition own = partitions.get(partition);
      outboxes[partition] = new Outbox();
      outboxes[partition].reportsSteps = runtime.steps != null;
      Rack.Surroundings around =
          new Rack.Surroundings(
              own,
              outboxes[partition],
              circuits,
              (callee, cause) -> runtime.fail(blamed(runtime, callee, cause, own.clock.nowPicos())),
              tap);
      membersOf(partition)
          .forEach(number -> all[number] = new Rack(number, ports[number], job.racks(), around));
    }
  }

  @Override
  public void handle(OwnedEvent event) {
    all[event.owner()].tell(event);
  }

  @Override
  public int preload(OwnedEvent event) {
    return all[event.owner()].preload(event);
  }

  private static Throwable blamed(
      FabricRuntime runtime, Rack.Callee callee, Throwable cause, long nowPicos) {
    return callee == Rack.Callee.NOBODY
            || cause instanceof RunFailure
            || cause instanceof OutOfMemoryError
        ? cause
        : new UserCodeFailure(
            runtime.nameOf(callee), "at " + Picos.readable(Picos.toSeconds(nowPicos)), cause);
  }

  private IntStream membersOf(int partition) {
    return IntStream.range(0, ports.length)
        .filter(number -> partitions.numberOf(number) == partition);
  }

  /**
   * Makes each an actor, unless the parent is none. Those of one partition share a mailbox's queue.
   */
  void spawnUnder(@Nullable ActorContext<?> parent) {
    IntStream.range(0, partitions.count())
        .forEach(
            partition ->
                SingleThreadMailbox.sharedDuring(
                    () ->
                        membersOf(partition)
                            .forEach(
                                number -> all[number].spawnUnder(parent, "switch-" + number))));
  }

  void tell(int rack, long picos, Notice notice) {
    partitions
        .get(partitions.numberOf(rack))
        .clock
        .schedule(new Notice.Delivery(notice), rack, picos, order++);
  }

  /** The map has changed. Only the racks that hold something for it are woken. */
  void announce(long picos) {
    for (int rack = 0; rack < all.length; rack++) {
      if (all[rack].forgetRoutes()) {
        tell(rack, picos, new Notice.News());
      }
    }
  }

  long sum(ToLongFunction<Outbox> count) {
    long sum = 0;
    for (Outbox outbox : outboxes) {
      sum += count.applyAsLong(outbox);
    }
    return sum;
  }

  long lastDeliveryPicos() {
    return Stream.of(outboxes).mapToLong(outbox -> outbox.lastDeliveryPicos).max().orElseThrow();
  }

  @Override
  public void close() {
    partitions.close();
  }
}
