package org.rotortree.emulator.internal.fabric.rack;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ends of flows in one rack. A packet names its end's place, so it is found without a search.
 */
final class FlowSlots {
  private @Nullable FlowEnd[] ends = {};
  private final IntArrayList free = new IntArrayList(0);
  private int used;

  int reserve() {
    if (!free.isEmpty()) {
      return free.popInt();
    }
    ends = used < ends.length ? ends : Arrays.copyOf(ends, 2 * used + 4);
    return used++;
  }

  void put(int slot, FlowEnd end) {
    ends[slot] = end;
  }

  /** Null if the flow has been closed, even if another has its place by now. */
  @Nullable FlowEnd find(int slot, long flow) {
    FlowEnd end = ends[slot];
    return end != null && end.number == flow ? end : null;
  }

  void forEach(Consumer<FlowEnd> action) {
    Stream.of(ends).filter(Objects::nonNull).forEach(action);
  }

  void release(int slot) {
    ends[slot] = null;
    free.add(slot);
  }
}
