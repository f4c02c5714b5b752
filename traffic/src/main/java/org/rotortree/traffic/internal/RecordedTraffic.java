package org.rotortree.traffic.internal;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** One source's requests as a trace gave them. Its elements are numbered by first request. */
final class RecordedTraffic implements Traffic {
  private final Spool.Lane rows;
  private final List<String> hosts;
  private final Int2IntOpenHashMap elementOfHost = new Int2IntOpenHashMap(2);
  private final IntArrayList hostOfElement = new IntArrayList();
  private long requests;

  RecordedTraffic(Spool.Lane rows, List<String> hosts) {
    this.rows = rows;
    this.hosts = hosts;
  }

  void add(int host) {
    int element = elementOfHost.getOrDefault(host, -1);
    if (element < 0) {
      element = hostOfElement.size();
      elementOfHost.put(host, element);
      hostOfElement.add(host);
    }
    rows.add(element);
    requests++;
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
    return hosts.get(hostOfElement.getInt(element));
  }

  @Override
  public int[] firstSeen() {
    return IntStream.range(0, elements()).toArray();
  }

  @Override
  public Iterator<Batch> batches() {
    Iterator<int[]> slices = rows.slices(Batch.SIZE);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return slices.hasNext();
      }

      @Override
      public Batch next() {
        return new Batch(slices.next());
      }
    };
  }
}
