package org.rotortree.metrics.internal.fabric;

import java.util.function.IntFunction;

/**
 * What the user's files call the parts of a fabric.
 *
 * @param switches by number, the racks first
 */
public record FabricNames(IntFunction<String> switches, IntFunction<String> hosts) {
  public String ofSwitch(int number) {
    return switches.apply(number);
  }

  public String from(LinkUse link) {
    return (link.kind() == LinkUse.Kind.HOST_TO_RACK ? hosts : switches).apply(link.from());
  }

  public String to(LinkUse link) {
    return (link.kind() == LinkUse.Kind.RACK_TO_HOST ? hosts : switches).apply(link.to());
  }
}
