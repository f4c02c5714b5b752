package org.rotortree.traffic.internal.supply;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.Directory;
import org.rotortree.traffic.internal.Labels;
import org.rotortree.traffic.internal.RequestSink;

/**
 * Places a trace's labels. One that the graph has is that rack or host, any other whole number is
 * its own place, and the rest take the free places in the order seen.
 */
final class EndpointLabels implements RequestSink.EndpointSink {
  private final Room room;
  private final BitSet taken = new BitSet();
  private final Map<String, Integer> ids = new LinkedHashMap<>();
  private boolean racks;
  private boolean decided;
  private boolean racksByFormat;
  // Whether the numbers, which were taken for hosts, turned out to be the graph's own for its
  // racks.
  private boolean renumbered;
  // Whether some label was placed without the graph's names.
  private boolean unlisted;
  private long announced;
  private int distinct;
  private int[] freePlaces = {};

  EndpointLabels(Room room) {
    this.room = room;
    racks = room.endsAreRacks().orElse(false);
    decided = room.endsAreRacks().isPresent();
  }

  @Override
  public void declare(boolean ofRacks, long count) {
    if (!decided && distinct == 0) {
      racks = ofRacks;
    }
    decided = true;
    racksByFormat = racks && ofRacks;
    announced = racks == ofRacks ? count : 0;
  }

  boolean areRacks() {
    return racks;
  }

  /** Whether the format has flows inside a rack. */
  boolean areRacksByFormat() {
    return racksByFormat;
  }

  String noun() {
    return racks ? "rack" : "host";
  }

  private Room.Limit limit() {
    return racks ? room.racks() : room.hosts();
  }

  /** A label with a place of its own maps to that. The i-th of the others, from 0, maps to ~i. */
  int idOf(String spelling) {
    String label = Labels.plain(spelling);
    if (!decided && distinct == 0 && !room.namesHosts() && room.rackNames().covers(label)) {
      racks = room.rackNames().hasWords() || room.hostsPerRack().orElse(0) == 1;
    }
    Directory directory = racks ? room.rackNames() : room.hostNames();
    if (!label.isEmpty() && directory.covers(label)) {
      return take(listed(label, directory), label);
    }
    unlisted = true;
    if (!Labels.isNumber(label)) {
      if (!racks && room.rackNames().indexOf(label) >= 0) {
        throw new RequestSink.Refusal(
            Names.quote(label)
                + " is a rack of the graph, and the labels are read as hosts; add --endpoints racks");
      }
      return ids.computeIfAbsent(
          label,
          name -> {
            countOneMore(name);
            return ~ids.size();
          });
    }
    int number = (int) Math.min(Double.parseDouble(label), limit().most());
    if (number == limit().most()) {
      throw new RequestSink.Refusal(
          noun()
              + " "
              + (label.length() > 20 ? Names.quote(label) : label)
              + " is past the last, "
              + (number - 1)
              + ": "
              + limit().reason());
    }
    return take(number, label);
  }

  private int listed(String label, Directory directory) {
    int place = directory.indexOf(label);
    if (place < 0) {
      throw new RequestSink.Refusal(
          "the graph has no "
              + noun()
              + " "
              + Names.quote(label)
              + "."
              + directory.hint(label)
              + (room.endsAreRacks().isPresent()
                  ? ""
                  : " If the labels are "
                      + (racks ? "hosts, add --endpoints hosts" : "racks, add --endpoints racks")));
    }
    if (place >= limit().most()) {
      throw new RequestSink.Refusal(
          Names.quote(label) + " is a switch without hosts, so no flow can start or end there");
    }
    return place;
  }

  private int take(int place, String label) {
    if (!taken.get(place)) {
      taken.set(place);
      countOneMore(label);
    }
    return place;
  }

  private void countOneMore(String label) {
    if (++distinct > limit().most()) {
      throw new RequestSink.Refusal(
          "no " + noun() + " is left for " + Names.quote(label) + ": " + limit().reason());
    }
  }

  /** Call this after the last label. */
  void finish() {
    renumbered =
        !decided
            && !racks
            && ids.isEmpty()
            && room.hostsPerRack().isEmpty()
            && !room.rackNames().names().isEmpty()
            && taken.stream()
                .map(this::rackCalled)
                .allMatch(rack -> rack >= 0 && rack < room.racks().most());
    racks |= renumbered;
    freePlaces =
        IntStream.iterate(taken.nextClearBit(0), last -> taken.nextClearBit(last + 1))
            .limit(ids.size())
            .toArray();
  }

  private int rackCalled(int number) {
    return room.rackNames().indexOf(Integer.toString(number));
  }

  int placeOf(int id) {
    return id < 0 ? freePlaces[~id] : renumbered ? rackCalled(id) : id;
  }

  int needed() {
    return (int) Math.min(limit().most(), Math.max(announced, Math.max(distinct, taken.length())));
  }

  /** The labels that took free places, by those places. */
  Map<Integer, String> names() {
    Map<Integer, String> names = new HashMap<>();
    ids.forEach((name, id) -> names.put(freePlaces[~id], name));
    return names;
  }

  /** How the labels were matched with the graph's, where that could be wrong. */
  Stream<String> remarks() {
    Directory own = room.rackNames();
    List<String> remarks = new ArrayList<>();
    if (announced > limit().most()) {
      remarks.add("it announces " + announced + " " + noun() + "s, and " + limit().reason());
    }
    if (racks && room.endsAreRacks().isEmpty()) {
      remarks.add(
          "its labels are taken to be racks, and each end of a flow is a random host there; see --endpoints");
    }
    if (!own.names().isEmpty() && !racks && !room.namesHosts()) {
      remarks.add(
          "its labels are taken to be hosts, counted from 0 through the graph's racks; if they are racks, add --endpoints racks");
    } else if (!own.names().isEmpty() && racks && unlisted && !renumbered) {
      remarks.add(
          "its labels are not the graph's, so they count its racks from 0, starting with "
              + Names.quote(own.name(0)));
    }
    return remarks.stream();
  }
}
