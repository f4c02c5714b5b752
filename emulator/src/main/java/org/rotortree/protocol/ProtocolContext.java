package org.rotortree.protocol;

import java.time.Duration;
import org.rotortree.topology.Parameter;

/**
 * What the source and the nodes can both do. Only rotortree implements this; later releases may add
 * methods.
 *
 * @param <M> the protocol's messages
 */
public interface ProtocolContext<M> {
  /** The value that the user gave one of the protocol's parameters, or else its default. */
  default <T> T get(Parameter<T> parameter) {
    return parameter.defaultValue();
  }

  /**
   * Has {@code onTimer} called with this body after the delay, which is virtual time on the {@code
   * virtual} engine and real time on the others. It replaces a pending timer with an equal body. A
   * run ends only when no such timer is left.
   *
   * @param request the request that whatever the timer causes counts toward
   */
  default void setTimer(Request request, M body, Duration delay) {
    throw new UnsupportedOperationException("setTimer");
  }

  /**
   * Sets a timer that serves no request, as for a heartbeat. It does not keep a run from ending:
   * after the last request has completed, it no longer fires.
   */
  default void setTimer(M body, Duration delay) {
    throw new UnsupportedOperationException("setTimer");
  }

  /** Whether the tree may adjust after this request, which {@code --adjust-every} decides. */
  default boolean adjustsAfter(Request request) {
    return true;
  }

  /**
   * Whether the algorithm is {@code static-opt} or {@code static-oblivious}, and so moves nothing.
   */
  default boolean isStatic() {
    return false;
  }

  /** Cancels the pending timer with an equal body, if there is one. It will not fire. */
  default void cancelTimer(M body) {
    throw new UnsupportedOperationException("cancelTimer");
  }

  /**
   * Adds to a counter of the protocol's own, which the results show. It is no part of the state.
   */
  default void count(String counter, long amount) {}

  /**
   * Notes an event that no message shows, such as a decision to drop some work. The replay and the
   * Chrome trace show the text at this step. It is no part of the state.
   *
   * @param request the request that the event concerns
   */
  default void note(Request request, String text) {}
}
