package org.rotortree.traffic.internal.graphs;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.traffic.internal.Directory;

/**
 * A network from a file. Its racks are numbered from 0, and its switches without hosts after them.
 *
 * @param circuits in rising order, so that all forms of one graph run alike
 * @param names what the file calls the racks and the switches
 * @param equipment empty unless the file says which nodes have hosts
 */
public record Graph(
    int racks,
    int switches,
    List<Circuit> circuits,
    Directory names,
    Optional<Equipment> equipment,
    List<String> notes) {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:-|\\.\\.)(\\d{1,9})");

  /**
   * What a simulator's file says besides the circuits.
   *
   * @param hosts those of each rack
   * @param text the file's lines, as no edge list could hold all this
   */
  public record Equipment(
      OptionalInt hosts, Directory hostNames, Links circuitLinks, Links hostLinks, String text) {}

  /** The distinct rates and latencies of some links, in rising order. */
  public record Links(List<Long> bitsPerSecond, List<Long> latencyPicos) {
    static final Links UNKNOWN = new Links(List.of(), List.of());

    Links with(long rate, long latency) {
      return new Links(with(bitsPerSecond, rate), with(latencyPicos, latency));
    }

    private static List<Long> with(List<Long> values, long more) {
      // A few are enough to show that they differ.
      return values.contains(more) || values.size() > 4
          ? values
          : Stream.concat(values.stream(), Stream.of(more)).sorted().toList();
    }
  }

  /** Sorts the circuits. */
  public Graph {
    circuits =
        circuits.stream()
            .sorted(Comparator.comparingInt(Circuit::a).thenComparingInt(Circuit::b))
            .toList();
    notes = List.copyOf(notes);
  }

  /** Those of each rack, if the file says. */
  public OptionalInt hosts() {
    return equipment.map(Equipment::hosts).orElse(OptionalInt.empty());
  }

  /**
   * The same network, in which these racks are switches without hosts. Each is a label, a range
   * such as 4-7, or a pattern with *.
   */
  public Graph withHostless(List<String> patterns) {
    if (equipment.isPresent()) {
      throw new BadInputException("the graph's file says itself which switches have hosts");
    }
    BitSet hostless = new BitSet();
    patterns.forEach(pattern -> matching(pattern).forEach(hostless::set));
    if (hostless.cardinality() == racks) {
      throw new BadInputException("this leaves no rack with hosts");
    }
    List<Integer> order =
        IntStream.range(0, racks).boxed().sorted(Comparator.comparing(hostless::get)).toList();
    int[] places = new int[racks];
    IntStream.range(0, racks).forEach(place -> places[order.get(place)] = place);
    return new Graph(
        racks - hostless.cardinality(),
        hostless.cardinality(),
        circuits.stream().map(one -> new Circuit(places[one.a()], places[one.b()])).toList(),
        Directory.of(order.stream().map(names::name).toList()),
        equipment,
        notes);
  }

  private List<Integer> matching(String pattern) {
    Matcher range = RANGE.matcher(pattern);
    List<Integer> found = List.of(names.find(pattern, racks));
    if (found.get(0) < 0 && range.matches()) {
      found =
          IntStream.rangeClosed(Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)))
              .limit(racks + 1L)
              .mapToObj(number -> names.find(Integer.toString(number), racks))
              .toList();
    } else if (found.get(0) < 0) {
      found =
          IntStream.range(0, racks)
              .filter(rack -> FilenameUtils.wildcardMatch(names.name(rack), pattern))
              .boxed()
              .toList();
    }
    if (found.isEmpty() || found.contains(-1)) {
      throw new BadInputException(
          "the graph has no switch " + Names.quote(pattern) + "." + names.hint(pattern));
    }
    return found;
  }
}
