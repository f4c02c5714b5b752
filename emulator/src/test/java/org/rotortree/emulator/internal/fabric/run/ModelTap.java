package org.rotortree.emulator.internal.fabric.run;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rotortree.emulator.internal.fabric.circuits.PortId;
import org.rotortree.emulator.internal.fabric.rack.FabricPacket;
import org.rotortree.emulator.internal.fabric.rack.PacketTap;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Schedule;

/** Holds every packet of a run to the model, with accounts of its own. */
final class ModelTap implements PacketTap {
  final Map<Long, BitSet> deliveredByFlow = new HashMap<>();
  long deliveredBytes;
  long circuitsCrossed;
  long packetsAfterAChange;
  long sentIntoFailures;

  private final FabricJob job;
  private final Map<List<Integer>, Use> lastUse = new HashMap<>();
  private final Set<FabricPacket> lost = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Long, Integer> receivers = new HashMap<>();

  private record Use(long sentPicos, int peer) {}

  ModelTap(FabricJob job) {
    this.job = job;
  }

  @Override
  public synchronized boolean sending(Wire wire, FabricPacket packet, long now) {
    boolean circuit = wire.port() >= 0;
    long end =
        now
            + (circuit ? job.timing().circuit() : job.timing().host())
                .sendingPicos(packet.wireBytes());
    Use last =
        lastUse.put(
            List.of(wire.rack(), wire.port(), circuit ? 0 : wire.peer()),
            new Use(end, wire.peer()));
    require(last == null || last.sentPicos() <= now, "a link sends two packets at once");
    require(packet.wireBytes() <= job.timing().fullBytes(), "a packet passed the MTU");
    require(!lost.contains(packet), "a packet crossed a failed circuit");
    if (circuit) {
      require(
          wire.rack() >= job.facts().racks() || wire.port() < job.facts().ports(),
          "a rack has too many ports");
      boolean changed = last != null && last.peer() != wire.peer();
      packetsAfterAChange += changed ? 1 : 0;
      if (job.wiring().schedule().isPresent()) {
        requireLit(job.wiring().schedule().get(), wire, now, end);
      } else if (changed) {
        require(
            now
                >= last.sentPicos()
                    + job.timing().circuit().latencyPicos()
                    + job.facts().reconfigurationPicos(),
            "a packet crossed a dark circuit");
      }
      if (hasFailed(wire, now)) {
        sentIntoFailures++;
        lost.add(packet);
      }
    }
    return true;
  }

  private void requireLit(Schedule schedule, Wire wire, long start, long end) {
    for (long picos : new long[] {start - job.facts().reconfigurationPicos(), start, end - 1}) {
      int slot = Math.floorMod(Math.floorDiv(picos, schedule.slotPicos()), schedule.slots());
      require(
          schedule.peer(slot, wire.rack(), wire.port()) == wire.peer(),
          "a packet crossed a circuit outside its slot");
    }
  }

  /** As far as the sending end shows it. */
  private boolean hasFailed(Wire wire, long now) {
    return job.failures().deadPorts().contains(new PortId(wire.rack(), wire.port()))
        || job.failures().outages().stream()
            .filter(down -> down.fromPicos() <= now && now < down.untilPicos())
            .anyMatch(
                down ->
                    switch (down.part()) {
                      case RACK -> down.first() == wire.rack() || down.first() == wire.peer();
                      case OPTICAL_SWITCH ->
                          wire.rack() < job.facts().racks() && down.first() == wire.port();
                      case CIRCUITS ->
                          new Circuit(down.first(), down.second())
                              .equals(new Circuit(wire.rack(), wire.peer()));
                    });
  }

  @Override
  public synchronized void arrived(int host, FabricPacket packet, long now) {
    require(
        receivers.computeIfAbsent(packet.flow(), first -> host) == host, "a packet went astray");
    BitSet seen = deliveredByFlow.computeIfAbsent(packet.flow(), first -> new BitSet());
    if (!seen.get((int) packet.number())) {
      seen.set((int) packet.number());
      deliveredBytes += packet.wireBytes() - job.timing().headerBytes();
      circuitsCrossed += packet.hops();
    }
  }

  private static void require(boolean holds, String broken) {
    if (!holds) {
      throw new RunFailure(broken);
    }
  }
}
