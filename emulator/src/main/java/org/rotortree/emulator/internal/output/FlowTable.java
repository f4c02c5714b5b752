package org.rotortree.emulator.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Failures;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.metrics.internal.flows.PacketCounts;
import org.rotortree.metrics.internal.format.Csv;

/**
 * {@code flows.csv}. Parts of a run finish flows side by side, so their rows wait in a scratch
 * file, and the table is put together part by part, the same on every run.
 */
public final class FlowTable {
  private static final int MOST_BUFFERED_CHARS = 1 << 20;
  private static final List<String> HEADER =
      List.of(
          "source",
          "flow",
          "destination",
          "size_bytes",
          "packets",
          "arrival_s",
          "completion_time_s",
          "direct_link_time_s",
          "slowdown",
          "bandwidth_tax");

  private final List<String> header;
  private final int runCells;
  private final Draft draft;
  private final Path scratch;
  private final Map<Integer, Part> parts = new TreeMap<>();
  private final Set<Part> unsaved = new LinkedHashSet<>();
  private int buffered;

  /** The starts and ends of its rows in the scratch file, and then the rest. */
  private static final class Part {
    final LongArrayList chunks = new LongArrayList();
    StringBuilder tail = new StringBuilder();
  }

  /** With several runs, a first column of this name tells them apart. */
  public FlowTable(OutputFolder folder, @Nullable String runColumn) {
    this(folder, Stream.ofNullable(runColumn).toList(), false);
  }

  /** With any number of such columns, and perhaps with what befell each flow's packets. */
  public FlowTable(OutputFolder folder, Collection<String> runColumns, boolean countsPackets) {
    header =
        Stream.of(runColumns, HEADER, countsPackets ? PacketCounts.NAMES : List.<String>of())
            .flatMap(Collection::stream)
            .toList();
    runCells = runColumns.size();
    draft = folder.draft(ResultFile.FLOWS);
    scratch = folder.scratchFile();
  }

  /** Takes a part's flows. Any that it had, which a lost worker may have sent, are forgotten. */
  public synchronized Consumer<List<FlowRecord>> restart(
      int place,
      List<?> run,
      Function<FlowRecord, String> source,
      Function<FlowRecord, String> destination) {
    Part part = new Part();
    parts.put(place, part);
    return flows ->
        add(
            part,
            run,
            flows.stream()
                .<List<?>>map(flow -> cells(flow, source.apply(flow), destination.apply(flow)))
                .toList());
  }

  private synchronized void add(Part part, List<?> run, List<List<?>> rows) {
    draft.requireWhole();
    try {
      buffered -= part.tail.length();
      for (List<?> row : rows) {
        Csv.row(part.tail, Stream.concat(run.stream().limit(runCells), row.stream()).toList());
      }
      buffered += part.tail.length();
      unsaved.add(part);
      if (buffered > MOST_BUFFERED_CHARS) {
        spill();
      }
    } catch (IOException e) {
      throw Failures.cannot("write", draft.target(), draft.spoil(e));
    }
  }

  private static List<?> cells(FlowRecord flow, String source, String destination) {
    List<?> cells =
        Arrays.asList(
            source,
            flow.number(),
            destination,
            flow.bytes(),
            flow.packets(),
            flow.timed() ? Picos.toSeconds(flow.arrivalPicos()) : null,
            flow.timed() ? Picos.toSeconds(flow.completionPicos()) : null,
            flow.timed() ? Picos.toSeconds(flow.directPicos()) : null,
            flow.timed() ? flow.slowdown() : null,
            flow.bytes() == 0 ? null : flow.byteHops() / flow.bytes() - 1);
    PacketCounts counts = flow.counts();
    return counts == null
        ? cells
        : Stream.concat(cells.stream(), counts.values().stream()).toList();
  }

  private void spill() throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(scratch.toFile(), "rw")) {
      file.seek(file.length());
      for (Part part : unsaved) {
        part.chunks.add(file.getFilePointer());
        file.write(part.tail.toString().getBytes(UTF_8));
        part.chunks.add(file.getFilePointer());
        part.tail = new StringBuilder();
      }
    }
    unsaved.clear();
    buffered = 0;
  }

  public synchronized void save() {
    draft.write(this::write);
  }

  private void write(Writer out) throws IOException {
    Csv.row(out, header);
    try (RandomAccessFile file = new RandomAccessFile(scratch.toFile(), "rw")) {
      for (Part part : parts.values()) {
        for (int i = 0; i < part.chunks.size(); i += 2) {
          byte[] chunk = new byte[(int) (part.chunks.getLong(i + 1) - part.chunks.getLong(i))];
          file.seek(part.chunks.getLong(i));
          file.readFully(chunk);
          out.write(new String(chunk, UTF_8));
        }
        out.append(part.tail);
      }
    }
  }
}
