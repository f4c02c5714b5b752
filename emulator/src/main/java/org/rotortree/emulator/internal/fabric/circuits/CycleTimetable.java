package org.rotortree.emulator.internal.fabric.circuits;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.topology.fabric.Schedule;
import org.rotortree.topology.fabric.Timetable;

/**
 * A schedule's times, without some failed circuits. What it works out is kept, and any thread may
 * ask.
 */
public final class CycleTimetable implements Timetable {
  private static final Opening[] NO_OPENINGS = {};
  private static final int MAPS_KEPT = 4;

  /** One rack's openings by far rack, and the racks that have any. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Departures(Opening[][] byPeer, List<Integer> peers) {}

  private record PhaseMap(long phase, ShortestPaths paths) {}

  private final Schedule schedule;
  private final int racks;
  private final int ports;
  private final LinkTiming timing;
  private final FailureState failures;
  private final int slots;
  private final long slotPicos;
  // A port leaves the routes this long before it changes, as no full packet would fit any more.
  private final long closingPicos;
  private final AtomicReferenceArray<@Nullable Departures> departures;
  private final @Nullable PhaseMap[] maps = new PhaseMap[MAPS_KEPT];
  private volatile @Nullable ShortestPaths overCycle;

  public CycleTimetable(Schedule schedule, int racks, int ports, LinkTiming timing) {
    this(schedule, racks, ports, timing, FailurePlan.NONE.at(0, racks));
  }

  private CycleTimetable(
      Schedule schedule, int racks, int ports, LinkTiming timing, FailureState failures) {
    this.schedule = schedule;
    this.racks = racks;
    this.ports = ports;
    this.timing = timing;
    this.failures = failures;
    slots = schedule.slots();
    slotPicos = schedule.slotPicos();
    closingPicos = timing.guardPicos() + timing.fullPicos() - 1;
    departures = new AtomicReferenceArray<>(racks);
  }

  CycleTimetable without(FailureState known) {
    return known.isEmpty() && failures.isEmpty()
        ? this
        : new CycleTimetable(schedule, racks, ports, timing, known);
  }

  @Override
  public Schedule schedule() {
    return schedule;
  }

  public long cyclePicos() {
    return slots * slotPicos;
  }

  /** The far end in a slot that counts from time 0, or {@link Schedule#NONE}. */
  public int peer(long slot, int rack, int port) {
    int peer = schedule.peer(Math.floorMod(slot, slots), rack, port);
    return peer == rack ? Schedule.NONE : peer;
  }

  /** For how many slots in this direction the port keeps the far end that it has in this one. */
  public int run(long slot, int step, int rack, int port, int peer) {
    int count = 0;
    while (count < slots - 1 && peer(slot + (long) step * (count + 1), rack, port) == peer) {
      count++;
    }
    return count;
  }

  /**
   * Each slot has two phases, with a map each: while the ports that change are out of the routes,
   * and the rest.
   */
  private long phase(long picos) {
    long shifted = picos + closingPicos;
    return 2 * (shifted / slotPicos)
        + (shifted % slotPicos < closingPicos + timing.circuit().reconfigurationPicos() ? 0 : 1);
  }

  /** When the lit paths next change. */
  public long phaseEndPicos(long picos) {
    long phase = phase(picos);
    return phase / 2 * slotPicos
        + (phase % 2 == 0 ? timing.circuit().reconfigurationPicos() : slotPicos - closingPicos);
  }

  /** The distances over the circuits that are in the routes at this time. */
  public synchronized ShortestPaths litPaths(long picos) {
    long phase = phase(picos);
    PhaseMap kept = maps[(int) (phase % MAPS_KEPT)];
    if (kept == null || kept.phase() != phase) {
      int[][] peers = new int[racks][ports];
      for (int rack = 0; rack < racks; rack++) {
        for (int port = 0; port < ports; port++) {
          int peer = peer(phase / 2, rack, port);
          boolean lit =
              peer != Schedule.NONE
                  && !failures.cuts(rack, port, peer, port)
                  && (phase % 2 == 1 || peer(phase / 2 - 1, rack, port) == peer);
          peers[rack][port] = lit ? peer : rack;
        }
      }
      kept = new PhaseMap(phase, new ShortestPaths(racks, peers));
      maps[(int) (phase % MAPS_KEPT)] = kept;
    }
    return kept.paths();
  }

  /** All openings from one rack to another. Do not change the array. */
  public Opening[] openings(int from, int to) {
    return departures(from).byPeer()[to];
  }

  private Departures departures(int rack) {
    Departures kept = departures.get(rack);
    if (kept == null) {
      Opening[][] byPeer = new Opening[racks][];
      Arrays.fill(byPeer, NO_OPENINGS);
      for (int port = 0; port < ports; port++) {
        addOpenings(rack, port, byPeer);
      }
      kept =
          new Departures(
              byPeer,
              IntStream.range(0, racks).filter(peer -> byPeer[peer].length > 0).boxed().toList());
      departures.set(rack, kept);
    }
    return kept;
  }

  private void addOpenings(int rack, int port, Opening[][] byPeer) {
    long darkPicos = timing.circuit().reconfigurationPicos();
    int slot = 1 + run(0, 1, rack, port, peer(0, rack, port));
    for (int end = slot + slots; slot < end; ) {
      int peer = peer(slot, rack, port);
      int length = 1 + run(slot, 1, rack, port, peer);
      if (peer != Schedule.NONE && !failures.cuts(rack, port, peer, port)) {
        byPeer[peer] = Arrays.copyOf(byPeer[peer], byPeer[peer].length + 1);
        byPeer[peer][byPeer[peer].length - 1] =
            new Opening(
                port,
                slot % slots * slotPicos + darkPicos,
                length == slots
                    ? Long.MAX_VALUE
                    : length * slotPicos - darkPicos - timing.guardPicos());
      }
      slot += length;
    }
  }

  @Override
  public List<Integer> peers(int rack) {
    return departures(rack).peers();
  }

  @Override
  public int hops(int from, int to) {
    if (from == to || openings(from, to).length > 0) {
      return from == to ? 0 : 1;
    }
    ShortestPaths paths = overCycle;
    if (paths == null) {
      paths =
          new ShortestPaths(
              racks,
              IntStream.range(0, racks)
                  .mapToObj(rack -> peers(rack).stream().mapToInt(Integer::intValue).toArray())
                  .toArray(int[][]::new));
      overCycle = paths;
    }
    return paths.distance(from, to);
  }

  @Override
  public long departurePicos(int from, int to, long picos, int wireBytes) {
    long sending = timing.circuit().sendingPicos(wireBytes);
    long earliest = NEVER;
    for (Opening opening : openings(from, to)) {
      long age = opening.agePicos(picos, cyclePicos());
      earliest =
          Math.min(
              earliest, age + sending <= opening.litPicos() ? picos : picos - age + cyclePicos());
    }
    return earliest;
  }

  @Override
  public long crossingPicos(int wireBytes) {
    return timing.crossingPicos(wireBytes);
  }

  @Override
  public long circuitBytes(int from, int to) {
    long longest = 0;
    for (Opening opening : openings(from, to)) {
      longest = Math.max(longest, Math.min(cyclePicos(), opening.litPicos()));
    }
    return longest / timing.fullPicos() * timing.mtuBytes();
  }

  /** The longest that a packet at this rack waits for an idle circuit to any of its peers. */
  public long longestWaitPicos(int rack) {
    long longest = 0;
    for (int peer : peers(rack)) {
      for (Opening opening : openings(rack, peer)) {
        long missed =
            opening.litPicos() == Long.MAX_VALUE
                ? 0
                : opening.firstPicos() + opening.litPicos() - timing.fullPicos() + 1;
        longest =
            Math.max(longest, departurePicos(rack, peer, missed, timing.fullBytes()) - missed);
      }
    }
    return longest;
  }
}
