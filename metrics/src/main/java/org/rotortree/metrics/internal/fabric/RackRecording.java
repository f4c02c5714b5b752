package org.rotortree.metrics.internal.fabric;

import java.util.ArrayList;
import java.util.List;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.TextTable;

/** The steps of a rack protocol that a report replays. */
public final class RackRecording {
  /** A run's replay has this many steps at most, so that its page stays small. */
  private static final int MOST_STEPS = 3000;

  private final List<List<List<Integer>>> firstPorts;
  private final List<RackStep> steps = new ArrayList<>();

  /** By rack and port, it is given the rack and the port that each names at first. */
  public RackRecording(List<List<List<Integer>>> firstPorts) {
    this.firstPorts = firstPorts;
  }

  /** What a replay and a message log both begin with. */
  public Fields header() {
    return Json.header().with("ports", firstPorts);
  }

  public void add(RackStep step) {
    steps.add(step);
  }

  /** Adds a run's step, and says so, unless it is full. */
  public boolean offer(RackStep step) {
    return !isFull() && steps.add(step);
  }

  private boolean isFull() {
    return steps.size() >= MOST_STEPS;
  }

  /** Adds the replay of a run. */
  public Page addTo(Page page, String name) {
    page.heading("Replay of " + name);
    if (steps.isEmpty()) {
      return page.text("No rack sent a message or changed a port.");
    }
    if (isFull()) {
      page.text(
          "It has the first %s steps, up to %s. --message-log writes all of them."
              .formatted(
                  TextTable.whole(steps.size()),
                  Picos.readable(Picos.toSeconds(steps.get(steps.size() - 1).picos()))));
    }
    return page.add("racks", replay("virtual"));
  }

  /** Adds the replay of a counterexample, which ends with this verdict. */
  public Page addTo(Page page, Fields verdict) {
    return page.heading("Replay").add("racks", replay("steps").with("verdict", verdict));
  }

  private Fields replay(String clock) {
    List<Fields> told =
        steps.stream().map(step -> step.toFields().with("words", step.inWords())).toList();
    return new Fields()
        .with("clock", clock)
        .with("excerpts", List.of(header().with("steps", told)));
  }
}
