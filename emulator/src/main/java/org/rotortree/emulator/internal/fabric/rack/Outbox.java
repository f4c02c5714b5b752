package org.rotortree.emulator.internal.fabric.rack;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.circuits.PortId;
import org.rotortree.metrics.internal.fabric.Hotspot;
import org.rotortree.metrics.internal.fabric.RackStep;

/**
 * What the racks of one partition report to the run. They only add to it, and the run reads it
 * between two windows.
 */
public final class Outbox {
  /** What can happen to a flow's packet. */
  public enum Mishap {
    TRIMMED,
    DROPPED,
    RESENT,
    MARKED,
    REORDERED
  }

  /** Something that the run must act on. Reports of one instant are ordered by their key. */
  public sealed interface Note {
    long picos();

    long key();
  }

  /** The last missing byte of the flow with this key has arrived. */
  public record Arrived(long picos, long key, double byteHops, @Nullable Hotspot waited)
      implements Note {}

  /** The sender of the flow with this key has finished. */
  public record Acknowledged(long picos, long key) implements Note {}

  /**
   * A rack's protocol has drained or undrained a port, or has tuned it to a far end, which may be
   * none.
   */
  public record PortSet(
      long picos, PortId port, @Nullable PortId far, boolean tuned, boolean drained)
      implements Note {
    @Override
    public long key() {
      return -1L - port.rack();
    }
  }

  /** A rack's protocol has taken a step. The reporter is another rack only for a lost message. */
  public record Stepped(RackStep step, int reporter) implements Note {
    @Override
    public long picos() {
      return step.picos();
    }

    @Override
    public long key() {
      return -1L - reporter;
    }
  }

  // Whether a log or a replay still wants the steps of a rack protocol.
  public boolean reportsSteps;
  public final Map<String, Long> counters = new HashMap<>();
  public long protocolMessages;
  public final List<Note> notes = new ArrayList<>();
  // Four numbers for each: the time, the flow, the mishap's ordinal and the link.
  public final LongArrayList mishaps = new LongArrayList();
  public long packets;
  public long deliveredBytes;
  public long hops;
  public long lastDeliveryPicos;
  public long looped;
  // The packets that were made here, less those that ended here.
  public long packetsAlive;

  @SuppressWarnings("EnumOrdinal") // The log holds only numbers.
  void mishap(long picos, long flow, Mishap mishap, long link) {
    mishaps.add(picos);
    mishaps.add(flow);
    mishaps.add(mishap.ordinal());
    mishaps.add(link);
  }
}
