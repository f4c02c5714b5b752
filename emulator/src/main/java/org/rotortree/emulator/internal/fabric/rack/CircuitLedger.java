package org.rotortree.emulator.internal.fabric.rack;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.internal.fabric.LinkUse;

/**
 * What a rack's ports did on circuits that they have left, by far end. A fast schedule adds to it
 * with nearly every packet.
 */
final class CircuitLedger {
  private static final int FIGURES = 6;

  private final Int2IntOpenHashMap places = new Int2IntOpenHashMap(0);
  private long[] figures = {};

  void add(int peer, long busyPicos, long wireBytes, @Nullable PortQueue queue) {
    int at = places.getOrDefault(peer, -1);
    if (at < 0) {
      at = FIGURES * places.size();
      places.put(peer, at);
      figures = at < figures.length ? figures : Arrays.copyOf(figures, 2 * at + FIGURES);
    }
    // Parallel circuits that are busy for months could pass a long's range.
    figures[at] =
        Double.doubleToRawLongBits(Double.longBitsToDouble(figures[at]) + (double) busyPicos);
    figures[at + 1] += wireBytes;
    if (queue != null) {
      figures[at + 2] = Math.max(figures[at + 2], queue.longestBytes);
      figures[at + 3] += queue.trimmed;
      figures[at + 4] += queue.dropped;
      figures[at + 5] = Math.max(figures[at + 5], queue.takePeakBytes());
      queue.countAnew();
    }
  }

  void showTo(LinkReader reader, int rack) {
    for (Int2IntMap.Entry place : places.int2IntEntrySet()) {
      int at = place.getIntValue();
      reader.read(
          LinkUse.key(LinkUse.Kind.CIRCUIT, rack, place.getIntKey()),
          Double.longBitsToDouble(figures[at]),
          figures[at + 5]);
      figures[at + 5] = 0;
    }
  }

  Stream<LinkUse> uses(int rack) {
    return places
        .keySet()
        .intStream()
        .mapToObj(
            peer -> {
              int at = places.get(peer);
              return new LinkUse(
                  LinkUse.Kind.CIRCUIT,
                  rack,
                  peer,
                  0,
                  Double.longBitsToDouble(figures[at]),
                  figures[at + 1],
                  figures[at + 2],
                  figures[at + 3],
                  figures[at + 4]);
            });
  }
}
