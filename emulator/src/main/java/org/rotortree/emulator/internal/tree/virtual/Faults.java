package org.rotortree.emulator.internal.tree.virtual;

import java.util.List;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.sim.Outage;
import org.rotortree.metrics.internal.report.Downtime;

/**
 * What goes wrong on the links and in the nodes.
 *
 * @param loss the probability that a transmission never arrives
 * @param duplicate the probability that it arrives twice
 * @param jitterPicos the most that it is delayed, uniformly
 * @param crashes each names a node, where an outage names a link
 * @param reconfigurationFailure the probability that one try at rewiring fails
 */
public record Faults(
    double loss,
    double duplicate,
    long jitterPicos,
    List<Outage> outages,
    List<Outage> crashes,
    double reconfigurationFailure) {

  /** The crashes and outages, as a report lists them. */
  public List<Downtime> downtimes() {
    return Stream.concat(
            crashes.stream()
                .map(one -> new Downtime(true, one.node(), one.fromPicos(), one.untilPicos())),
            outages.stream()
                .map(one -> new Downtime(false, one.node(), one.fromPicos(), one.untilPicos())))
        .toList();
  }

  boolean needLinkLayer() {
    return loss > 0 || duplicate > 0 || jitterPicos > 0 || !outages.isEmpty();
  }

  /** When the link's outage ends; 0 if it is up. */
  long downUntil(int link, long picos) {
    long until = 0;
    for (Outage outage : outages) {
      if (outage.node() == link && outage.fromPicos() <= picos && picos < outage.untilPicos()) {
        until = Math.max(until, outage.untilPicos());
      }
    }
    return until;
  }
}
