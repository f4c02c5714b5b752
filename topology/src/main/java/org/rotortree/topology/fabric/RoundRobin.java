package org.rotortree.topology.fabric;

import java.math.BigInteger;
import java.util.List;
import org.rotortree.BadInputException;
import org.rotortree.topology.Parameter;

/**
 * RotorNet and Sirius: each port sends to every other rack in turn. With more dimensions, racks
 * have coordinates that take turns, as in Shale.
 */
final class RoundRobin implements Topology {
  static final Parameter<Integer> DIMENSIONS =
      Parameter.whole(
          "dimensions",
          1,
          1,
          12,
          "The coordinates of each rack. More make the cycle shorter and the paths longer.");

  @Override
  public String id() {
    return "round-robin";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(RotorNetwork.SLOT, DIMENSIONS);
  }

  @Override
  public Wiring wire(Site site) {
    int dimensions = site.get(DIMENSIONS);
    int side = (int) Math.round(StrictMath.pow(site.racks(), 1.0 / dimensions));
    if (side < 2 || Math.round(StrictMath.pow(side, dimensions)) != site.racks()) {
      throw new BadInputException(
          "dimensions=%s needs a number of racks such as %s, and --racks is %s"
              .formatted(
                  dimensions,
                  Math.round(StrictMath.pow(Math.max(2, side), dimensions)),
                  site.racks()));
    }
    int steps = dimensions * (side - 1);
    int slots = steps / BigInteger.valueOf(steps).gcd(BigInteger.valueOf(site.ports())).intValue();
    return Wiring.of(new Cycle(slots, RotorNetwork.slotPicos(site), site.ports(), side, steps))
        .withDefaultRouting(RoutingSchemes.VALIANT);
  }

  /**
   * A step adds from 1 to side - 1 to one coordinate. The ports of a slot take consecutive steps.
   */
  private record Cycle(int slots, long slotPicos, int ports, int side, int steps)
      implements Schedule {
    @Override
    public int peer(int slot, int rack, int port) {
      int step = (slot * ports + port) % steps;
      int weight = 1;
      for (; step >= side - 1; step -= side - 1) {
        weight *= side;
      }
      int coordinate = rack / weight % side;
      int moved = coordinate + 1 + step;
      return rack + ((moved < side ? moved : moved - side) - coordinate) * weight;
    }
  }
}
