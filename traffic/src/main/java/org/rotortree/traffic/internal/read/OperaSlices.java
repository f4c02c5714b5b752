package org.rotortree.traffic.internal.read;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.graphs.OperaSizes;
import org.rotortree.traffic.internal.graphs.RackCells;
import org.rotortree.traffic.internal.read.ScheduleFiles.Slots;
import org.rotortree.traffic.internal.text.InputViews;
import org.rotortree.traffic.internal.text.LineReader;
import org.rotortree.traffic.internal.text.LineReader.Line;

/**
 * opera-sim's schedule: a line of sizes, a line of times, and a line of peers for each slice.
 * Routes follow.
 */
final class OperaSlices {
  private static final int SLICES_PER_SUPERSLICE = 3;

  private OperaSlices() {}

  static boolean recognises(InputViews input) throws IOException {
    return OperaSizes.of(input.content(0)).isPresent();
  }

  private static List<String> next(LineReader lines, String what, ReadContext context)
      throws IOException {
    for (Line line = lines.nextContent(); line != null; line = lines.nextContent()) {
      context.line = line.number();
      List<String> words = OperaSizes.words(line.text());
      if (!words.isEmpty()) {
        return words;
      }
    }
    throw context.refuse("the file ends before " + what + "; is it truncated?");
  }

  static Slots read(LineReader lines, int mostRacks, ReadContext context) throws IOException {
    OperaSizes sizes =
        OperaSizes.of(String.join(" ", next(lines, "its sizes", context))).orElseThrow();
    int ports = sizes.ports();
    int racks = sizes.racks();
    if (racks > mostRacks) {
      throw context.refuse("this needs " + racks + " racks, and the limit is " + mostRacks);
    }
    long[] times = times(next(lines, "its times", context), context);
    int step = times.length == 4 ? SLICES_PER_SUPERSLICE : 1;
    if (times[0] % step != 0) {
      throw context.refuse(
          "a superslice has three slices, and " + times[0] + " is no multiple of three");
    }
    if ((double) times[0] / step * racks * ports > ScheduleFiles.MOST_ENTRIES) {
      throw context.refuse(
          "slots times racks times ports may be " + ScheduleFiles.MOST_ENTRIES + " at most");
    }
    if (times[times.length - 1] > 0) {
      context.note(
          "its reconfiguration time, "
              + times[times.length - 1]
              + " ps, is not used: the fabric's settings give that");
    }
    int[][][] peers = new int[(int) times[0] / step][][];
    PortCounts counts = new PortCounts(racks, List.of(), context);
    for (int slice = 0; slice < times[0]; slice++) {
      int[][] row =
          slice(next(lines, "slice " + slice + " of " + times[0], context), racks, ports, context);
      // The later slices of a superslice only drain and move one of the first slice's matchings.
      if (slice % step == 0) {
        peers[slice / step] = row;
        for (int rack = 0; rack < racks; rack++) {
          for (int peer : row[rack]) {
            if (peer >= 0) {
              counts.add(slice / step, rack, peer, context.line);
            }
          }
        }
      }
    }
    Line after = lines.nextContent();
    if (after != null && OperaSizes.words(after.text()).size() == racks * ports) {
      throw context.refuseAt(
          after.number(), "the file announces " + times[0] + " slices, and this is one more");
    }
    Slots slots =
        new Slots(
            racks,
            ports,
            OptionalInt.of(sizes.hosts()),
            OptionalLong.of(step == 1 ? times[1] : times[1] + times[2] + times[3]),
            peers,
            List.copyOf(context.notes),
            List.of(),
            counts.excesses());
    slots.requirePorts(ports);
    return slots;
  }

  private static long[] times(List<String> words, ReadContext context) {
    long[] times =
        words.stream()
            .mapToLong(word -> word.matches("\\d{1,17}") ? Long.parseLong(word) : -1)
            .toArray();
    if (times.length < 3
        || times.length > 4
        || times[0] < 1
        || times[1] < 1
        || Arrays.stream(times).anyMatch(time -> time < 0)) {
      throw context.refuse(
          "this line must give the number of slices, then their times in ps, as in 3 50000000 10000;"
              + " a file with one adjacency matrix is a graph, not a schedule");
    }
    return times;
  }

  private static int[][] slice(List<String> words, int racks, int ports, ReadContext context) {
    if (words.size() != racks * ports) {
      throw context.refuse(
          "a slice of %s racks with %s ports has %s numbers, and this has %s"
              .formatted(racks, ports, racks * ports, words.size()));
    }
    int[][] peers = new int[racks][ports];
    for (int i = 0; i < words.size(); i++) {
      int peer = RackCells.number(words.get(i));
      if (peer >= racks || (peer < 0 && !words.get(i).equals("-1"))) {
        throw context.refuse(
            Names.quote(words.get(i)) + " is neither -1 nor a rack from 0 to " + (racks - 1));
      }
      peers[i / ports][i % ports] = peer == i / ports ? -1 : peer;
    }
    return peers;
  }

  static void write(Slots slots, Writer out) throws IOException {
    int hosts = slots.hosts().orElseThrow();
    out.write(
        "%s %s %s %s\n%s %s 0\n"
            .formatted(
                hosts * slots.racks(),
                hosts,
                slots.ports(),
                slots.racks(),
                slots.peers().length,
                slots.slotPicos().orElseThrow()));
    for (int[][] slot : slots.peers()) {
      out.write(
          Arrays.stream(slot)
              .flatMapToInt(Arrays::stream)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(" ", "", "\n")));
    }
  }
}
