package org.rotortree.transport;

/**
 * A timer that can be set any number of times. Setting it later than before costs almost nothing.
 * Only rotortree implements this.
 */
public interface TransportTimer {
  /** Has the action run after this delay, in place of any earlier setting. */
  void set(long delayPicos);

  /** The action will not run until the timer is set again. */
  void cancel();

  /** Whether the action is still to run. */
  boolean isSet();
}
