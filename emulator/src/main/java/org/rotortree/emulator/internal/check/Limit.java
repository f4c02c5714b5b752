package org.rotortree.emulator.internal.check;

/** What cut a search short. */
public enum Limit {
  MAX_STATES("the search reached --max-states"),
  MEMORY(
      "memory is full. Give Java more, as in JAVA_OPTS=-Xmx8g, unless a state machine or a link's queue grows without end"),
  INTERRUPT("the search was interrupted"),
  UNSEEN_STATE("the protocol has state that the checker cannot see"),
  TIMED_ORDER("a timed order was abandoned, as it neither ended nor returned to an earlier state");

  private final String words;

  Limit(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}
