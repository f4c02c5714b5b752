package org.rotortree.emulator.internal.fabric.circuits;

import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.Schedule;

/**
 * What a schedule's circuits did. No event marks its slots, so this reads those that have passed.
 */
public final class ScheduleAccounts implements CircuitAccounts {
  private final CycleTimetable times;
  private final int racks;
  private final int ports;
  private final int slots;
  private final long slotPicos;
  private final long darkPicos;
  // By slot of the cycle, the ports that take a new far end, and the circuits that this makes; -1
  // until it is read.
  private final int[] changedPorts;
  private final int[] newCircuits;

  public ScheduleAccounts(CycleTimetable times, int racks, int ports, long darkPicos) {
    this.times = times;
    this.racks = racks;
    this.ports = ports;
    this.darkPicos = darkPicos;
    slots = times.schedule().slots();
    slotPicos = times.schedule().slotPicos();
    changedPorts = new int[slots];
    newCircuits = new int[slots];
    Arrays.fill(changedPorts, -1);
  }

  /** Two directions on the same two ports are one circuit, which the lower rack stands for. */
  private boolean standsForCircuit(long slot, int rack, int port, int peer) {
    return rack < peer || times.peer(slot, peer, port) != rack;
  }

  private int read(int slot) {
    if (changedPorts[slot] < 0) {
      changedPorts[slot] = 0;
      for (int rack = 0; rack < racks; rack++) {
        for (int port = 0; port < ports; port++) {
          int peer = times.peer(slot, rack, port);
          if (peer != Schedule.NONE && peer != times.peer(slot - 1L, rack, port)) {
            changedPorts[slot]++;
            newCircuits[slot] += standsForCircuit(slot, rack, port, peer) ? 1 : 0;
          }
        }
      }
    }
    return slot;
  }

  /** How long a time span overlaps a part of one slot, over all cycles. */
  private long overlap(int slot, long fromInSlot, long toInSlot, long startPicos, long endPicos) {
    long cycle = times.cyclePicos();
    long length = toInSlot - fromInSlot;
    LongUnaryOperator before =
        picos ->
            picos / cycle * length
                + Math.max(0, Math.min(length, picos % cycle - slot * slotPicos - fromInSlot));
    return before.applyAsLong(endPicos) - before.applyAsLong(startPicos);
  }

  @Override
  public long changes(long startPicos, long nowPicos) {
    long first = startPicos / slotPicos + 1;
    long last = nowPicos / slotPicos;
    long changes = 0;
    for (long slot = first; slot <= Math.min(last, first + slots - 1); slot++) {
      changes += ((last - slot) / slots + 1) * newCircuits[read((int) (slot % slots))];
    }
    return changes;
  }

  @Override
  public double darkPortPicos(long startPicos, long endPicos) {
    double dark = 0;
    for (int slot = 0; slot < slots; slot++) {
      long picos = overlap(slot, 0, darkPicos, startPicos, endPicos);
      dark += picos == 0 ? 0 : (double) picos * changedPorts[read(slot)];
    }
    return dark;
  }

  @Override
  public Long2DoubleMap litPicos(long startPicos, long endPicos) {
    Long2DoubleOpenHashMap lit = new Long2DoubleOpenHashMap();
    for (int slot = 0; slot < slots; slot++) {
      long whole = overlap(slot, 0, slotPicos, startPicos, endPicos);
      long afterChange = overlap(slot, darkPicos, slotPicos, startPicos, endPicos);
      for (int i = 0; whole > 0 && i < racks * ports; i++) {
        int peer = times.peer(slot, i / ports, i % ports);
        long picos = peer == times.peer(slot - 1L, i / ports, i % ports) ? whole : afterChange;
        if (peer != Schedule.NONE && picos > 0) {
          lit.addTo(FailureState.key(i / ports, peer), (double) picos);
        }
      }
    }
    return lit;
  }

  private int litPeer(long nowPicos, int rack, int port) {
    long slot = nowPicos / slotPicos;
    int peer = times.peer(slot, rack, port);
    return nowPicos % slotPicos >= darkPicos || peer == times.peer(slot - 1, rack, port)
        ? peer
        : Schedule.NONE;
  }

  @Override
  public void forEachLit(long nowPicos, Direction action) {
    for (int i = 0; i < racks * ports; i++) {
      int peer = litPeer(nowPicos, i / ports, i % ports);
      if (peer != Schedule.NONE) {
        action.accept(i / ports, peer);
      }
    }
  }

  @Override
  public List<Circuit> lit(long nowPicos) {
    List<Circuit> lit = new ArrayList<>();
    for (int i = 0; i < racks * ports; i++) {
      int peer = litPeer(nowPicos, i / ports, i % ports);
      if (peer != Schedule.NONE
          && standsForCircuit(nowPicos / slotPicos, i / ports, i % ports, peer)) {
        lit.add(new Circuit(i / ports, peer));
      }
    }
    return lit;
  }
}
