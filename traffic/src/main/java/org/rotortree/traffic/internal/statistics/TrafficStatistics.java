package org.rotortree.traffic.internal.statistics;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.rotortree.traffic.internal.HostNumbers;
import org.rotortree.traffic.internal.RequestSink;

/** Statistics of requests as they pass, in memory that follows the distinct pairs. */
public final class TrafficStatistics implements RequestSink {
  private static final int BYTES_PER_PAIR = 70;

  private final HostNumbers hosts;
  private final Long2IntOpenHashMap pairNumbers = new Long2IntOpenHashMap();
  private final LongArrayList pairCounts = new LongArrayList();
  private final Int2LongOpenHashMap sourceCounts = new Int2LongOpenHashMap();
  private final Int2IntOpenHashMap lastDestination = new Int2IntOpenHashMap();
  private final BitSet destinations = new BitSet();
  private final IntArrayList start = new IntArrayList();
  private long requests;
  private long repeats;

  public TrafficStatistics(String file) {
    hosts = new HostNumbers(file);
    lastDestination.defaultReturnValue(-1);
  }

  @Override
  public boolean add(String source, String destination, long picos, long bytes) {
    int from = hosts.numberOf(source);
    int to = hosts.numberOf(destination);
    long key = ((long) from << 32) | to;
    int pair = pairNumbers.getOrDefault(key, pairCounts.size());
    if (pair == pairCounts.size()) {
      pairNumbers.put(key, pair);
      pairCounts.add(0);
      hosts.charge(HostNumbers.Cost.PAIRS, BYTES_PER_PAIR);
    }
    pairCounts.set(pair, pairCounts.getLong(pair) + 1);
    sourceCounts.addTo(from, 1);
    destinations.set(to);
    repeats += lastDestination.put(from, to) == to ? 1 : 0;
    if (requests++ < Complexity.MOST_REQUESTS) {
      start.add(pair);
    }
    return true;
  }

  public long requests() {
    return requests;
  }

  /** 1 for a trace without sources. */
  public int sources() {
    return sourceCounts.size();
  }

  /** The distinct destinations. */
  public int elements() {
    return destinations.cardinality();
  }

  public int pairs() {
    return pairCounts.size();
  }

  /** Of a destination given its source, as a run reports it. */
  public double entropy() {
    return Math.max(0, pairEntropy() - bits(sourceCounts.values().toLongArray()));
  }

  public double pairEntropy() {
    return bits(pairCounts.toLongArray());
  }

  /** The share of requests that repeat their source's previous one, among those that have one. */
  public double repeatRate() {
    return repeats / (double) Math.max(1, requests - sources());
  }

  public Complexity complexity(long seed) {
    return Complexity.of(start.toIntArray(), seed);
  }

  private double bits(long[] counts) {
    return Arrays.stream(counts)
            .mapToDouble(count -> count * StrictMath.log(requests / (double) count))
            .sum()
        / requests
        / StrictMath.log(2);
  }
}
