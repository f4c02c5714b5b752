package org.rotortree.traffic.internal.store;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.rotortree.traffic.internal.Batch;
import org.rotortree.traffic.internal.RequestSink;
import org.rotortree.traffic.internal.TreeTraffic;
import org.rotortree.traffic.internal.context.TraceOptions;

/** One source's requests as a trace gave them. Its elements are numbered by first request. */
final class RecordedTraffic implements TreeTraffic {

  private final SpillBuffer.Sequence rows;
  private final Trace trace;
  private final boolean timed;
  private final boolean sized;
  // A row is its element, then any size and any time in two halves each.
  private final int width;
  private final Int2IntOpenHashMap elementOfHost = new Int2IntOpenHashMap(2);
  private final IntArrayList hostOfElement = new IntArrayList();
  private long requests;
  private long latestPicos = Long.MIN_VALUE;
  private long outOfOrder;

  RecordedTraffic(SpillBuffer.Sequence rows, Trace trace, TraceOptions.Detail detail) {
    this.rows = rows;
    this.trace = trace;
    timed = detail == TraceOptions.Detail.REQUIRED;
    sized = timed || detail == TraceOptions.Detail.SIZES;
    width = timed ? 5 : sized ? 3 : 1;
  }

  /** Says whether the host is new to this source. */
  boolean add(int host, long picos, long bytes) {
    int element = elementOfHost.getOrDefault(host, -1);
    if (element < 0) {
      elementOfHost.put(host, hostOfElement.size());
      hostOfElement.add(host);
    }
    rows.add(element < 0 ? hostOfElement.size() - 1 : element);
    if (sized) {
      rows.addLong(bytes);
    }
    if (timed) {
      outOfOrder += picos < latestPicos ? 1 : 0;
      latestPicos = Math.max(latestPicos, picos);
      rows.addLong(latestPicos);
    }
    requests++;
    return element < 0;
  }

  long outOfOrder() {
    return outOfOrder;
  }

  @Override
  public int elements() {
    return hostOfElement.size();
  }

  @Override
  public long requests() {
    return requests;
  }

  @Override
  public String label(int element) {
    return trace.label(hostOfElement.getInt(element));
  }

  @Override
  public int[] firstSeen() {
    return IntStream.range(0, elements()).toArray();
  }

  @Override
  public Iterator<Batch> batches() {
    Iterator<int[]> slices = rows.slices(width * Batch.SIZE);
    return Batch.upTo(
        requests,
        left -> {
          int[] slice = slices.next();
          int size = (int) Math.min(left, slice.length / width);
          return sized
              ? detailedBatch(slice, size)
              : new Batch(size == slice.length ? slice : Arrays.copyOf(slice, size));
        });
  }

  private Batch detailedBatch(int[] slice, int size) {
    int[] elements = new int[size];
    long[] picos = timed ? new long[size] : null;
    long[] bytes = new long[size];
    for (int i = 0; i < size; i++) {
      elements[i] = slice[width * i];
      bytes[i] = SpillBuffer.longAt(slice, width * i + 1);
      if (picos != null) {
        picos[i] = SpillBuffer.longAt(slice, width * i + 3) - trace.earliestPicos();
      }
    }
    return new Batch(
        elements,
        picos,
        Arrays.stream(bytes).allMatch(one -> one == RequestSink.UNKNOWN) ? null : bytes);
  }
}
