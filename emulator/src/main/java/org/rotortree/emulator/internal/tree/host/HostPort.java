package org.rotortree.emulator.internal.tree.host;

import org.rotortree.protocol.Request;

/** How the doings that nodes and the source have in common leave a host. */
public interface HostPort {
  void send(Envelope envelope);

  /** The host wants this timer back through {@code receive} after the delay. */
  default void timerSet(Envelope timer, long delayPicos) {}

  /** The host will ignore this timer, so it need not come. */
  default void timerCancelled(Envelope timer) {}

  /** The host is about to handle this timer. */
  default void timerFired(Envelope timer) {}

  default void count(String counter, long amount) {}

  /** The protocol noted an event for the journal. */
  default void noted(Request request, String text) {}
}
