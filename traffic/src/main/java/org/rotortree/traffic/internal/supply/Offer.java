package org.rotortree.traffic.internal.supply;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.internal.Picos;
import org.rotortree.traffic.fabric.Arrival;
import org.rotortree.traffic.internal.generate.Arrivals;
import org.rotortree.traffic.internal.generate.FlowSizes;

/**
 * What a user said of the flows' sizes, rate and end. Whatever is null has a default.
 *
 * @param load a share of all hosts' rate
 * @param durationPicos the time after which no flow starts
 */
public record Offer(
    @Nullable FlowSizes sizes,
    @Nullable Long payloadBytes,
    @Nullable Double load,
    @Nullable Long flows,
    @Nullable Long durationPicos,
    long bitsPerSecond,
    long seed) {
  public static final double DEFAULT_LOAD = 0.2;
  public static final long DEFAULT_FLOWS = 1000;

  /** Made up, to show small and large flows side by side. Stored runs rely on it. */
  private static final FlowSizes MIX =
      new FlowSizes(List.of(1e3, 1e4, 1e5, 1e6, 1e7), List.of(0.0, 0.4, 0.7, 0.93, 1.0), List.of());

  public boolean hasSizes() {
    return sizes != null || payloadBytes != null;
  }

  public long lastStartPicos() {
    return durationPicos == null ? Long.MAX_VALUE : durationPicos;
  }

  double meanBytes() {
    return payloadBytes != null
        ? (double) payloadBytes
        : Objects.requireNonNullElse(sizes, MIX).meanBytes();
  }

  LongSupplier drawSizes() {
    Long payload = payloadBytes;
    return payload != null ? () -> payload : Objects.requireNonNullElse(sizes, MIX).draws(seed);
  }

  /** The flows a second at which this many hosts offer the load. */
  double perSecond(int hosts, double meanBytes) {
    if (meanBytes == 0) {
      throw new BadInputException("empty flows offer no load; give --payload or --flow-sizes");
    }
    return Objects.requireNonNullElse(load, DEFAULT_LOAD)
        * hosts
        * (double) bitsPerSecond
        / (8 * meanBytes);
  }

  /**
   * So many flows that this many hosts are all but sure not to run out of them within the duration.
   */
  public long flowsToFill(int hosts) {
    double expected = expectedFlows(Long.MAX_VALUE, perSecond(hosts, meanBytes()));
    return (long) (expected + 8 * Math.sqrt(expected) + 8);
  }

  /** Refuses a load so low that this many flows might not start within the clock's range. */
  LongSupplier drawStarts(double perSecond, long count) {
    double gaps = (double) count - 1;
    if (durationPicos == null
        && gaps > 0
        && (gaps + 8 * Math.sqrt(gaps) + 8) / perSecond > Picos.toSeconds(Long.MAX_VALUE)) {
      throw new BadInputException(
          "at a --load of %s, %s flows may take over 106 days, where the clock ends; raise it, or give fewer --flows or a --duration"
              .formatted(Objects.requireNonNullElse(load, DEFAULT_LOAD), count));
    }
    return Arrivals.poisson(Picos.PER_SECOND / perSecond, seed);
  }

  /** How many of these flows start within the duration, at this rate. */
  double expectedFlows(long most, double perSecond) {
    return Math.min((double) most, 1 + perSecond * Picos.toSeconds(lastStartPicos()));
  }

  /** The arrivals up to the duration. */
  <T extends Arrival> Iterator<T> inTime(Stream<T> arrivals) {
    return arrivals
        .takeWhile(
            arrival ->
                Objects.requireNonNull(arrival, "it gave null").startPicos() <= lastStartPicos())
        .iterator();
  }
}
