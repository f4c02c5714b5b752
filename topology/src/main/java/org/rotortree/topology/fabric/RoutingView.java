package org.rotortree.topology.fabric;

import java.util.Optional;
import org.rotortree.topology.Parameter;

/**
 * What one switch knows: its own ports as they are, and a map that may be {@code --route-delay}
 * old. It may be kept. Only rotortree implements this; later releases may add methods.
 */
public interface RoutingView {
  /** The distance between two switches that no path joins. */
  int UNREACHABLE = Character.MAX_VALUE;

  /** This switch's number. */
  int rack();

  /** How many racks there are. Switches without hosts are numbered after them. */
  int racks();

  /** The virtual time. */
  long nowPicos();

  /** A number from 0 to just below the bound, from this switch's seeded stream. */
  int randomBelow(int bound);

  /** The value that the user gave one of the routing's parameters, or else its default. */
  <T> T get(Parameter<T> parameter);

  /** How many ports this switch has. */
  int ports();

  /** The far end of a port that is lit and in the routes; otherwise {@link Router#NONE}. */
  int peer(int port);

  /** The data that waits here for the next switch. */
  long queuedBytes(int next);

  /**
   * The circuits on a shortest lit path of the map from a switch to a rack, or {@link
   * #UNREACHABLE}.
   */
  int distance(int from, int rack);

  /**
   * The far end of a random port among those that lead nearest to another rack, or {@link
   * Router#NONE}.
   */
  int shortestHop(int rack);

  /** The same, where equal hashes choose the same port for as long as the routes stay. */
  int shortestHop(int rack, long hash);

  /**
   * Empty unless the circuits follow a schedule. Ask again for each packet, as a failure replaces
   * it.
   */
  Optional<Timetable> timetable();

  /** The bytes of its flow that come before the data packet that is being routed. */
  long bytesBefore();

  /**
   * Gives the packet that is being routed a {@link RoutedPacket#waypoint}, or with {@link
   * Router#NONE} takes it away.
   */
  void setWaypoint(int rack);
}
