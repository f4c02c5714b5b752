package org.rotortree.traffic.internal.read;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.graphs.RackCells;

/** Files of a fabric's schedule: a table of one-way circuits, or opera-sim's list of slices. */
public final class ScheduleFiles {
  /** The most ports that a schedule may hold, over all its slots and racks. */
  static final int MOST_ENTRIES = 1 << 24;

  /**
   * A cycle of slots, with racks numbered from 0.
   *
   * @param ports the most that a rack has in any slot
   * @param hosts those of each rack, if the file says
   * @param peers by slot, rack and port: the rack that is sent to, or -1
   * @param names what the file calls each rack; empty if it numbers them from 0
   * @param excesses at index n, the place where a rack first uses more than n ports
   */
  @SuppressWarnings("ArrayRecordComponent") // Lists of boxed numbers would not fit the heap.
  public record Slots(
      int racks,
      int ports,
      OptionalInt hosts,
      OptionalLong slotPicos,
      int[][][] peers,
      List<String> notes,
      List<String> names,
      List<String> excesses) {
    /** Refuses a slot in which a rack sends or receives on more ports than these. */
    public void requirePorts(int ports) {
      if (ports < excesses.size()) {
        throw new BadInputException(excesses.get(ports) + ", and a rack has " + ports);
      }
    }
  }

  private ScheduleFiles() {}

  public static Slots read(Path file, int mostRacks) {
    return SmallFiles.read(
        file,
        "a schedule is",
        (input, context) -> {
          context.needsEveryRow = true;
          Slots slots =
              OperaSlices.recognises(input)
                  ? OperaSlices.read(input.lines(), mostRacks, context)
                  : ScheduleTable.read(input.table(), mostRacks, context);
          requirePaths(slots, context);
          return slots;
        });
  }

  /** Every rack reaches every other exactly if all reach rack 0 and rack 0 reaches all. */
  private static void requirePaths(Slots slots, ReadContext context) {
    for (boolean outwards : new boolean[] {true, false}) {
      BitSet[] next = Stream.generate(BitSet::new).limit(slots.racks()).toArray(BitSet[]::new);
      for (int[][] slot : slots.peers()) {
        for (int rack = 0; rack < slot.length; rack++) {
          for (int peer : slot[rack]) {
            if (peer >= 0) {
              next[outwards ? rack : peer].set(outwards ? peer : rack);
            }
          }
        }
      }
      BitSet reached = new BitSet();
      reached.set(0);
      for (Deque<Integer> open = new ArrayDeque<>(List.of(0)); !open.isEmpty(); ) {
        BitSet fresh = next[open.remove()];
        fresh.andNot(reached);
        reached.or(fresh);
        fresh.stream().forEach(open::add);
      }
      int apart = reached.nextClearBit(0);
      if (apart < slots.racks()) {
        throw context.refuseFile(
            "no path leads from rack %s to rack %s, even over the whole cycle"
                .formatted(name(slots, outwards ? 0 : apart), name(slots, outwards ? apart : 0)));
      }
    }
  }

  private static String name(Slots slots, int rack) {
    return slots.names().isEmpty() ? Integer.toString(rack) : slots.names().get(rack);
  }

  /** Reading this gives the same slots. */
  public static void write(Slots slots, Writer out) throws IOException {
    if (slots.hosts().isPresent()) {
      OperaSlices.write(slots, out);
      return;
    }
    out.write("slot,from,to\n");
    for (int slot = 0; slot < slots.peers().length; slot++) {
      int[][] racks = slots.peers()[slot];
      // A rack that is joined to itself keeps a slot without circuits in the cycle.
      if (Arrays.stream(racks).flatMapToInt(Arrays::stream).allMatch(peer -> peer < 0)) {
        out.write(row(slots, slot, 0, 0));
      }
      for (int rack = 0; rack < racks.length; rack++) {
        for (int peer : racks[rack]) {
          out.write(peer < 0 ? "" : row(slots, slot, rack, peer));
        }
      }
    }
  }

  private static String row(Slots slots, int slot, int from, int to) {
    return slot
        + ","
        + RackCells.quoted(name(slots, from))
        + ","
        + RackCells.quoted(name(slots, to))
        + "\n";
  }
}
