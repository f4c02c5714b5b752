package org.rotortree.emulator.internal.fabric.run;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rotortree.emulator.internal.fabric.rack.LinkReader;
import org.rotortree.emulator.internal.fabric.rack.Rack;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.metrics.internal.fabric.LinkHistory;

/**
 * Follows the use and the queue of links over time, in bounded memory. When the steps run out, each
 * two become one. In a fabric with too many links, it follows a link only from when its queue is
 * long.
 */
final class LinkWatch {
  private static final int STEPS = 64;
  private static final int MOST_LINKS = 16_384;

  /** One link's figures by step. */
  private static final class Track {
    final float[] busyPicos = new float[STEPS];
    final float[] peakBytes = new float[STEPS];
    // The sum of all parts at the last reading, which is NaN if it was not followed then.
    double busyBefore;
    double busyNow;
    long peakNow;

    Track(boolean idleSoFar, int step) {
      if (!idleSoFar) {
        busyBefore = Double.NaN;
        Arrays.fill(busyPicos, 0, step, Float.NaN);
        Arrays.fill(peakBytes, 0, step, Float.NaN);
      }
    }

    void close(int step) {
      busyPicos[step] = (float) Math.max(0, busyNow - busyBefore);
      peakBytes[step] = (float) peakNow;
      busyBefore = busyNow;
      busyNow = 0;
      peakNow = 0;
    }

    void halve() {
      for (int i = 0; i < STEPS / 2; i++) {
        busyPicos[i] = busyPicos[2 * i] + busyPicos[2 * i + 1];
        float earlier = peakBytes[2 * i];
        peakBytes[i] =
            Float.isNaN(earlier) ? peakBytes[2 * i + 1] : Math.max(earlier, peakBytes[2 * i + 1]);
      }
      Arrays.fill(busyPicos, STEPS / 2, STEPS, 0);
      Arrays.fill(peakBytes, STEPS / 2, STEPS, 0);
    }
  }

  private final Racks racks;
  private final boolean followsAll;
  private final Long2ObjectOpenHashMap<Track> tracks = new Long2ObjectOpenHashMap<>();
  private long firstPicos = -1;
  // The steps end where those of the timeline do, so no window passes the end of one.
  private long stepPicos = EvenSamples.FIRST_STEP_PICOS;
  private int step;
  private long highestPeakBytes;

  LinkWatch(Racks racks, FabricFacts facts) {
    this.racks = racks;
    long switches = racks.all.length;
    long circuits = facts.controlled() ? switches * switches : IntStream.of(racks.ports).sum();
    followsAll = circuits + 2L * facts.racks() * facts.hosts() <= MOST_LINKS;
  }

  /** Call this before any count changes. */
  void advance(long nowPicos) {
    firstPicos = firstPicos < 0 ? nowPicos : firstPicos;
    while ((nowPicos - firstPicos) / stepPicos > step) {
      read(firstPicos + (step + 1) * stepPicos);
      if (++step == STEPS) {
        tracks.values().forEach(Track::halve);
        step /= 2;
        stepPicos *= 2;
      }
    }
  }

  private void read(long picos) {
    LinkReader reader = this::add;
    for (Rack rack : racks.all) {
      reader.readAll(rack, picos);
    }
    tracks.values().forEach(track -> track.close(step));
  }

  private void add(long link, double busyPicos, long peakBytes) {
    highestPeakBytes = Math.max(highestPeakBytes, peakBytes);
    Track track = tracks.get(link);
    if (track == null) {
      boolean wanted =
          followsAll ? busyPicos > 0 || peakBytes > 0 : 2 * peakBytes > highestPeakBytes;
      if (!wanted || tracks.size() == MOST_LINKS) {
        return;
      }
      track = new Track(followsAll, step);
      tracks.put(link, track);
    }
    track.busyNow += busyPicos;
    track.peakNow += peakBytes;
  }

  /** Ends the last step, and returns those of these links that it has followed. */
  List<LinkHistory> finish(long endPicos, LongStream links) {
    advance(endPicos);
    read(endPicos);
    return links
        .distinct()
        .filter(tracks::containsKey)
        .mapToObj(link -> history(link, endPicos))
        .toList();
  }

  private LinkHistory history(long link, long endPicos) {
    Track track = tracks.get(link);
    List<LinkHistory.Step> steps = new ArrayList<>();
    for (int i = 0; i <= step; i++) {
      long from = firstPicos + i * stepPicos;
      long length = Math.min(stepPicos, endPicos - from);
      if (length > 0) {
        steps.add(
            new LinkHistory.Step(
                from, from + length, track.busyPicos[i] / (double) length, track.peakBytes[i]));
      }
    }
    return new LinkHistory(link, steps);
  }
}
