package org.rotortree.emulator.internal.flows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rotortree.metrics.internal.flows.LoadVerdict;

/**
 * The one definition of overload, for trees and fabrics. It follows the unfinished work, as small
 * flows pass even under overload.
 *
 * <ul>
 *   <li>Steady: when the last work arrives, at most 4% of all that came before is unfinished.
 *   <li>Overloaded: in the second half of the arrivals, the backlog grew by over 4% of what
 *       arrived, and at least half as fast as in the first half. It is also longer than chance, or
 *       the flows' own lengths, explain.
 *   <li>Otherwise the run is too short to tell.
 * </ul>
 */
public final class BacklogTrend {
  private static final double TOLERANCE = 0.04;
  private static final double DEVIATIONS = 2;
  private static final double LEAST_SECOND_GROWTH = 0.5;
  // While flows ramp up, the backlog grows to this many times what they would leave if each were
  // alone.
  private static final double MOST_RAMP = 2;
  private static final int LEAST_ARRIVALS = 10;
  private static final int MOST_SAMPLES = 64;

  /** The sums just before an arrival. Work that comes at one instant is one arrival. */
  private record Sample(long picos, double work, double backlog) {}

  private final List<Sample> samples = new ArrayList<>();
  private long stride = 1;
  private long arrivals;
  private double work;
  private double squaredWork;
  private double burst;
  private double workTimesAlone;
  private long lastPicos;
  private double workThen;
  private double backlogThen;

  /**
   * Some work arrives.
   *
   * @param alonePicos how long it would take in an idle network; 0 if that is negligible
   * @param backlog the work that is unfinished, without this
   */
  public void arrived(long picos, double amount, double alonePicos, double backlog) {
    if (arrivals == 0 || picos > lastPicos) {
      squaredWork += burst * burst;
      burst = 0;
      lastPicos = picos;
      workThen = work;
      backlogThen = backlog;
      if (arrivals++ % stride == 0) {
        samples.add(new Sample(picos, work, backlog));
      }
      if (samples.size() == MOST_SAMPLES) {
        IntStream.range(0, MOST_SAMPLES / 2).forEach(i -> samples.set(i, samples.get(2 * i)));
        samples.subList(MOST_SAMPLES / 2, MOST_SAMPLES).clear();
        stride *= 2;
      }
    }
    work += amount;
    burst += amount;
    workTimesAlone += amount * alonePicos;
  }

  /**
   * Whether more work arrived than links of this rate can send, by more than chance explains. One
   * burst does not count.
   */
  public boolean exceeds(double workPerPico) {
    double span = arrivals < LEAST_ARRIVALS ? 0 : (double) (lastPicos - samples.get(0).picos());
    return span > workTimesAlone / work && workThen - Math.sqrt(squaredWork) > span * workPerPico;
  }

  /** A load that fills the senders' own links needs no measuring. */
  public LoadVerdict verdict(boolean offersTooMuch) {
    if (offersTooMuch || arrivals < 2) {
      return offersTooMuch ? LoadVerdict.OVERLOADED : LoadVerdict.UNKNOWN;
    }
    double span = (double) (lastPicos - samples.get(0).picos());
    if (backlogThen <= TOLERANCE * workThen) {
      return LoadVerdict.STEADY;
    }
    Sample middle = samples.get(samples.size() / 2);
    double growth = backlogThen - middle.backlog();

    double secondWork = workThen - middle.work();
    boolean grows =
        growth > TOLERANCE * secondWork
            && growth * middle.work() >= LEAST_SECOND_GROWTH * middle.backlog() * secondWork;
    double explained =
        Math.max(
            DEVIATIONS * Math.sqrt(squaredWork + burst * burst), MOST_RAMP * workTimesAlone / span);
    if (grows && arrivals >= LEAST_ARRIVALS && backlogThen > explained) {
      return LoadVerdict.OVERLOADED;
    }
    // If the backlog stays as it is, this much more traffic makes it small enough.
    return new LoadVerdict(
        LoadVerdict.Answer.TOO_SHORT,
        (long)
            Math.min(
                Long.MAX_VALUE / 2.0,
                span * Math.max(2, 1.5 * backlogThen / (TOLERANCE * workThen))));
  }
}
