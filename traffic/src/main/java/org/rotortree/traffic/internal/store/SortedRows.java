package org.rotortree.traffic.internal.store;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows of whole numbers, sorted by their first, in memory that does not grow with them. Equal ones
 * keep their order.
 */
public final class SortedRows implements AutoCloseable {
  private static final int ROWS_PER_RUN = 1 << 17;
  private static final int ROWS_PER_READ = 128;

  private final int width;
  private final int rowsARun;
  private final SpillBuffer spool;
  private final List<SpillBuffer.Sequence> runs = new ArrayList<>();
  private final LongArrayList unsorted = new LongArrayList();
  private long lastKey;

  public SortedRows(int width) {
    this(width, ROWS_PER_RUN);
  }

  SortedRows(int width, int rowsARun) {
    this.width = width;
    this.rowsARun = rowsARun;
    spool = new SpillBuffer(2 * width * rowsARun);
  }

  public void add(long... row) {
    unsorted.addElements(unsorted.size(), row);
    if (unsorted.size() == width * rowsARun) {
      sortRun();
    }
  }

  /** Call this after the last row. Any number of threads may then read. */
  public void finish() {
    sortRun();
    unsorted.trim();
  }

  private void sortRun() {
    long[] cells = unsorted.elements();
    int[] starts = IntStream.range(0, unsorted.size() / width).map(row -> row * width).toArray();
    IntArrays.stableSort(starts, (one, other) -> Long.compare(cells[one], cells[other]));
    for (int start : starts) {
      // Rows that came in order continue the run before them.
      if (runs.isEmpty() || cells[start] < lastKey) {
        runs.add(spool.new Sequence());
      }
      lastKey = cells[start];
      for (int i = 0; i < width; i++) {
        runs.get(runs.size() - 1).addLong(cells[start + i]);
      }
    }
    unsorted.clear();
    spool.spillIfFull();
  }

  /** A new pass. Each row is the caller's to change. */
  public Stream<long[]> stream() {
    PriorityQueue<Cursor> cursors =
        new PriorityQueue<>(
            Comparator.comparingLong(Cursor::key).thenComparingInt(cursor -> cursor.run));
    IntStream.range(0, runs.size()).forEach(run -> cursors.add(new Cursor(run)));
    return Stream.generate(cursors::poll)
        .takeWhile(Objects::nonNull)
        .map(
            cursor -> {
              long[] row = new long[width];
              Arrays.setAll(row, i -> SpillBuffer.longAt(cursor.slice, cursor.at + 2 * i));
              if (cursor.advance()) {
                cursors.add(cursor);
              }
              return row;
            });
  }

  @Override
  public void close() {
    spool.close();
  }

  /** The next row of one sorted run. */
  private final class Cursor {
    final int run;
    private final Iterator<int[]> slices;
    int[] slice;
    int at;

    Cursor(int run) {
      this.run = run;
      slices = runs.get(run).slices(2 * width * ROWS_PER_READ);
      slice = slices.next();
    }

    long key() {
      return SpillBuffer.longAt(slice, at);
    }

    boolean advance() {
      at += 2 * width;
      if (at == slice.length && slices.hasNext()) {
        slice = slices.next();
        at = 0;
      }
      return at < slice.length;
    }
  }
}
