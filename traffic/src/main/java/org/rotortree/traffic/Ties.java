package org.rotortree.traffic;

import java.util.List;

/**
 * What ties a transfer to others. A fabric follows it, and a tree does not.
 *
 * @param job transfers in a row that share this name and their time are one job; empty for none
 * @param startedBy the trigger that starts it, in place of a time; empty for none
 * @param fires the triggers that hear of it when its last byte arrives
 * @param firesWhenAcknowledged the triggers that hear of it when its sender gets the last ack
 */
public record Ties(
    String job, String startedBy, List<String> fires, List<String> firesWhenAcknowledged) {
  /** With no trigger that waits for the last ack. */
  public Ties(String job, String startedBy, List<String> fires) {
    this(job, startedBy, fires, List.of());
  }

  /** Those of a transfer on its own. */
  public static final Ties NONE = new Ties("", "", List.of());
}
