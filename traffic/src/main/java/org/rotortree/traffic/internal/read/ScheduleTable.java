package org.rotortree.traffic.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.graphs.RackCells;
import org.rotortree.traffic.internal.read.ScheduleFiles.Slots;
import org.rotortree.traffic.internal.text.CellSplitter;
import org.rotortree.traffic.internal.text.ColumnNames;
import org.rotortree.traffic.internal.text.DelimitedRows;
import org.rotortree.traffic.internal.text.Rows.Row;
import org.rotortree.traffic.internal.text.SampledRows;

/**
 * A schedule as a table. Each row is a one-way circuit: its slot, the rack that sends and the rack
 * that receives.
 */
final class ScheduleTable {
  private static final int MOST_ROWS = 1 << 22;
  private static final Pattern SLOT =
      Pattern.compile("(time)?(slot|slice|matching|step|epoch|round)(id|no|number|index)?");
  private static final String FORM =
      "a schedule's row has a slot, the rack that sends and the rack that receives";

  /** The racks are indices among the labels. */
  private record Entry(int slot, int from, int to, long line) {}

  private final ReadContext context;
  private final int mostRacks;
  private final Map<String, Integer> labels = new LinkedHashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  private ScheduleTable(int mostRacks, ReadContext context) {
    this.mostRacks = mostRacks;
    this.context = context;
  }

  static Slots read(DelimitedRows table, int mostRacks, ReadContext context) throws IOException {
    ScheduleTable schedule = new ScheduleTable(mostRacks, context);
    schedule.readRows(table);
    if (schedule.entries.stream().allMatch(entry -> entry.from() == entry.to())) {
      throw context.refuseFile("the file holds no circuits; " + FORM);
    }
    return schedule.slots();
  }

  private void readRows(DelimitedRows table) throws IOException {
    List<String> header = table.takeHeader(context);
    int[] columns = columns(header, table.sample());
    int width = Math.max(3, header.size());
    Boolean numbered = null;
    for (Row row = table.sample().next(); row != null; row = table.sample().next()) {
      context.line = row.line();
      if (row.cells().equals(header)) {
        continue;
      }
      List<String> cells = Arrays.stream(columns).mapToObj(row::cell).toList();
      if (CellSplitter.width(row.cells()) > width || cells.contains("")) {
        throw context.refuse(Names.quote(row.text()) + " is no circuit: " + FORM);
      }
      if (RackCells.number(cells.get(0)) < 0) {
        throw context.refuse(Names.quote(cells.get(0)) + " is no slot's number; " + FORM);
      }
      if (entries.size() == MOST_ROWS) {
        throw context.refuse("a schedule may have " + MOST_ROWS + " rows at most");
      }
      numbered = numbered != null ? numbered : RackCells.number(cells.get(1)) >= 0;
      entries.add(
          new Entry(
              RackCells.number(cells.get(0)),
              label(cells.get(1), numbered),
              label(cells.get(2), numbered),
              row.line()));
    }
  }

  /** The columns of the slot, the sender and the receiver. */
  private int[] columns(List<String> header, SampledRows sample) {
    List<Integer> slot =
        IntStream.range(0, header.size())
            .filter(i -> SLOT.matcher(ColumnNames.plain(header.get(i))).matches())
            .boxed()
            .toList();
    List<List<Integer>> named =
        List.of(
            slot,
            ColumnNames.suiting(TraceOptions.Role.SRC, header),
            ColumnNames.suiting(TraceOptions.Role.DST, header));
    if (named.stream().allMatch(found -> found.size() == 1)) {
      if (header.size() > 3) {
        context.notes.add("only the columns of the slot, the sender and the receiver are read");
      }
      return named.stream().mapToInt(found -> found.get(0)).toArray();
    }
    if (sample.size() > 0
        && (header.size() > 3
            || IntStream.range(0, 3).anyMatch(i -> !List.of(i).containsAll(named.get(i))))) {
      throw context.refuseAt(
          sample.first().line(),
          "the header does not show which column is which; name them slot, from and to");
    }
    return new int[] {0, 1, 2};
  }

  private int label(String cell, boolean numbered) {
    int number = RackCells.number(cell);
    if (numbered != number >= 0) {
      throw context.refuse(
          Names.quote(cell)
              + " is no rack's "
              + (numbered ? "number" : "name")
              + ", as the first row has");
    }
    int index =
        labels.computeIfAbsent(numbered ? Integer.toString(number) : cell, fresh -> labels.size());
    if (index >= mostRacks || number > mostRacks) {
      throw context.refuse("this needs more racks than the limit of " + mostRacks);
    }
    return index;
  }

  /** Names are sorted, so that the order of the rows does not matter. */
  private List<String> rackNames() {
    int largest = labels.keySet().stream().mapToInt(RackCells::number).max().orElseThrow();
    if (largest < 0) {
      return labels.keySet().stream()
          .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
          .toList();
    }
    return IntStream.rangeClosed(labels.containsKey("0") ? 0 : 1, largest)
        .mapToObj(Integer::toString)
        .toList();
  }

  private Slots slots() {
    List<String> all = rackNames();
    List<String> names = all.get(0).equals("0") ? List.of() : all;
    int[] racks = labels.keySet().stream().mapToInt(all::indexOf).toArray();
    entries.sort(Comparator.comparingInt(Entry::slot));
    PortCounts counts = new PortCounts(all.size(), names, context);
    List<Entry> circuits = entries.stream().filter(entry -> entry.from() != entry.to()).toList();
    circuits.forEach(
        entry -> counts.add(entry.slot(), racks[entry.from()], racks[entry.to()], entry.line()));
    int ports = counts.excesses().size();
    int first = Math.min(1, entries.get(0).slot());
    Entry last = entries.get(entries.size() - 1);
    long length = last.slot() - first + 1L;
    if ((double) length * all.size() * ports > ScheduleFiles.MOST_ENTRIES
        || all.size() > mostRacks) {
      throw context.refuseAt(
          last.line(),
          "a schedule may have %s racks, and slots times racks times ports may be %s"
              .formatted(mostRacks, ScheduleFiles.MOST_ENTRIES));
    }
    long idle = length - circuits.stream().mapToInt(Entry::slot).distinct().count();
    if (idle > 0) {
      context.notes.add(idle + " of its " + length + " slots have no circuits");
    }
    int[][][] peers = new int[(int) length][all.size()][ports];
    Arrays.stream(peers).flatMap(Arrays::stream).forEach(rack -> Arrays.fill(rack, -1));
    for (Entry entry : circuits) {
      int[] rack = peers[entry.slot() - first][racks[entry.from()]];
      rack[indexOf(rack, -1)] = racks[entry.to()];
    }
    for (int slot = 0; slot < length; slot++) {
      for (int rack = 0; rack < all.size(); rack++) {
        peers[slot][rack] =
            onPorts(
                peers[slot][rack],
                slot == 0 ? List.of() : List.of(peers[slot - 1][rack], peers[0][rack]));
      }
    }
    return new Slots(
        all.size(),
        ports,
        OptionalInt.empty(),
        OptionalLong.empty(),
        peers,
        List.copyOf(context.notes),
        names,
        counts.excesses());
  }

  /**
   * A circuit keeps the port that it has in the previous slot, or else in the first, as the cycle
   * returns to that.
   */
  private static int[] onPorts(int[] wanted, List<int[]> earlier) {
    int[] ports = new int[wanted.length];
    Arrays.fill(ports, -1);
    for (int[] before : earlier) {
      for (int port = 0; port < ports.length; port++) {
        int at = ports[port] < 0 && before[port] >= 0 ? indexOf(wanted, before[port]) : -1;
        if (at >= 0) {
          ports[port] = before[port];
          wanted[at] = -1;
        }
      }
    }
    Arrays.stream(wanted)
        .filter(peer -> peer >= 0)
        .sorted()
        .forEach(peer -> ports[indexOf(ports, -1)] = peer);
    return ports;
  }

  private static int indexOf(int[] values, int value) {
    return IntStream.range(0, values.length).filter(i -> values[i] == value).findFirst().orElse(-1);
  }
}
