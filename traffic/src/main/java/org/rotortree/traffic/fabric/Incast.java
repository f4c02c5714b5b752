package org.rotortree.traffic.fabric;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongSupplier;
import org.rotortree.BadInputException;
import org.rotortree.topology.Parameter;

/** Random hosts of other racks each send one flow to host 0, at once. */
final class Incast implements TrafficPattern {
  private static final Parameter<Integer> SENDERS =
      Parameter.whole(
          "senders", 0, 0, 1 << 20, "How many hosts send; 0 for all outside the receiver's rack.");

  @Override
  public String id() {
    return "incast";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SENDERS);
  }

  @Override
  public Iterator<Flow> arrivals(PatternContext context) {
    Uniform.requireTwoRacks(context);
    int others = context.allHosts() - context.hosts();
    if (context.get(SENDERS) > others) {
      throw new BadInputException(
          "there are only %s hosts outside the receiver's rack, and senders is %s"
              .formatted(others, context.get(SENDERS)));
    }
    LongSupplier sizes = context.sizes();
    return Arrays.stream(Uniform.shuffled(others, context.random()))
        .limit(senders(context))
        .sorted()
        .mapToObj(other -> new Flow(context.hosts() + other, 0, sizes.getAsLong(), 0))
        .iterator();
  }

  private static int senders(PatternContext context) {
    return context.get(SENDERS) == 0 ? context.allHosts() - context.hosts() : context.get(SENDERS);
  }

  @Override
  public double expectedBytes(PatternContext context) {
    return (double) senders(context) * (double) context.payloadBytes();
  }
}
