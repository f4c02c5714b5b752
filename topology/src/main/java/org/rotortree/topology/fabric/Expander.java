package org.rotortree.topology.fabric;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.rotortree.BadInputException;

/** A ring in random order, which keeps it connected, and random circuits on the other ports. */
final class Expander implements Topology {
  private static final int SWITCHES_PER_CIRCUIT = 20;

  @Override
  public String id() {
    return "expander";
  }

  @Override
  public Wiring wire(Site site) {
    int racks = site.racks();
    int ports = site.ports();
    String reason =
        ports >= racks
            ? "a rack has only " + (racks - 1) + " others to join"
            : racks * ports % 2 != 0
                ? "racks times ports must be even"
                : ports == 1 && racks > 2 ? "it takes 2 ports to connect them" : null;
    if (reason != null) {
      throw new BadInputException(
          "no regular graph has --racks " + racks + " and --ports " + ports + ": " + reason);
    }
    return Wiring.of(Topologies.randomGraph(racks, ports, site.seed()));
  }

  /** It starts from a regular pattern and switches pairs of circuits, which ends at any density. */
  static List<Circuit> circuits(int racks, int ports, SplittableRandom random) {
    int[] order = new int[racks];
    for (int i = 0; i < racks; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    List<Circuit> circuits = new ArrayList<>();
    for (int step = 1; 2 * step <= ports; step++) {
      for (int i = 0; i < racks; i++) {
        circuits.add(new Circuit(order[i], order[(i + step) % racks]));
      }
    }
    for (int i = 0; ports % 2 == 1 && i < racks / 2; i++) {
      circuits.add(new Circuit(order[i], order[i + racks / 2]));
    }
    if (ports > 2) {
      shuffle(circuits.subList(racks, circuits.size()), new HashSet<>(circuits), random);
    }
    return circuits;
  }

  private static void shuffle(List<Circuit> chords, Set<Circuit> taken, SplittableRandom random) {
    for (int left = SWITCHES_PER_CIRCUIT * chords.size(); left > 0; left--) {
      int i = random.nextInt(chords.size());
      int j = random.nextInt(chords.size());
      Circuit one = chords.get(i);
      Circuit two = chords.get(j);
      int c = random.nextBoolean() ? two.a() : two.b();
      int d = two.other(c);
      if (i != j && one.a() != c && one.b() != d) {
        Circuit first = new Circuit(one.a(), c);
        Circuit second = new Circuit(one.b(), d);
        if (!taken.contains(first) && !taken.contains(second)) {
          taken.remove(chords.set(i, first));
          taken.remove(chords.set(j, second));
          taken.add(first);
          taken.add(second);
        }
      }
    }
  }
}
