package org.rotortree.traffic.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rotortree.traffic.internal.context.ReadContext;

/**
 * Counts the ports that the racks of a schedule use, and remembers where each count is first
 * passed.
 */
final class PortCounts {
  private final List<String> excesses = new ArrayList<>();
  private final ReadContext context;
  private final List<String> names;
  private final int[] sending;
  private final int[] receiving;
  private long slot = -1;

  /** The names are empty if the racks go by their numbers. */
  PortCounts(int racks, List<String> names, ReadContext context) {
    this.context = context;
    this.names = names;
    sending = new int[racks];
    receiving = new int[racks];
  }

  /** The circuits of one slot must come together. */
  void add(long inSlot, int from, int to, long line) {
    if (inSlot != slot) {
      slot = inSlot;
      Arrays.fill(sending, 0);
      Arrays.fill(receiving, 0);
    }
    count(sending, from, "sends", line);
    count(receiving, to, "receives", line);
  }

  private void count(int[] ports, int rack, String verb, long line) {
    if (++ports[rack] > excesses.size()) {
      excesses.add(
          "%s:%s: in slot %s, rack %s %s on %s ports"
              .formatted(
                  context.file,
                  line,
                  slot,
                  names.isEmpty() ? rack : names.get(rack),
                  verb,
                  ports[rack]));
    }
  }

  List<String> excesses() {
    return List.copyOf(excesses);
  }
}
