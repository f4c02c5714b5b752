package org.rotortree.topology.fabric;

import java.time.Duration;
import java.util.List;
import org.rotortree.topology.Parameter;

/**
 * What a rack can see and do while it handles an event. It sees nothing of other racks. Do not keep
 * it. Only rotortree implements this; later releases may add methods.
 *
 * @param <M> the protocol's messages
 */
public interface RackContext<M> {
  /** This rack's number. */
  int id();

  /** How many racks there are. */
  int racks();

  /** How many ports it has. The first circuits take each rack's ports in their order. */
  int ports();

  /** One of its ports, counted from 0. */
  RackPort port(int port);

  /** The value that the user gave one of the topology's parameters, or else its default. */
  <T> T get(Parameter<T> parameter);

  /** What its hosts have yet to send to each other rack, and still expect from each. */
  List<Demand> demands();

  /** The virtual time. In the checker it stands still. */
  long nowPicos();

  /**
   * A number from 0 to just below the bound, from the rack's seeded stream. In the checker it is 0.
   */
  int randomBelow(int bound);

  /** Sends a message to any rack, by the routes that data takes. It may be lost. */
  void send(int rack, M body);

  /**
   * Has {@link RackLogic#onTimer} called with this body after the delay. It replaces a pending
   * timer with an equal body. Timers keep no run from ending, and pause once the fabric has been
   * idle for 10 ms.
   */
  void setTimer(M body, Duration delay);

  /** Cancels the pending timer with an equal body, if there is one. */
  void cancelTimer(M body);

  /**
   * Takes a port out of this rack's routes. The packets that wait for it are routed again, and it
   * still receives.
   */
  void drain(int port);

  /** Puts a drained port back into the routes. */
  void undrain(int port);

  /**
   * Makes a port name a port of another rack, or {@link RackPort#NONE}, and ends any draining. The
   * circuit is lit once both name each other, a reconfiguration delay after the later. What the old
   * far end still sends is lost.
   */
  void tune(int port, int rack, int farPort);

  /**
   * Adds to a counter of the protocol's own, which the results show. It is no part of the state.
   */
  void count(String counter, long amount);

  /** Notes an event for the replay and the message log. It is no part of the state. */
  void note(String event);
}
