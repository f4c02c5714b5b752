package org.rotortree.emulator.internal.check;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.TextTable;

/** What a check did and found, whatever the network. */
public interface Findings {
  /** How the orders were chosen. */
  enum Method {
    EXHAUSTIVE,
    RANDOM,
    REPLAY
  }

  SearchOptions options();

  Method method();

  long states();

  long orders();

  /** What cut the last search short, if anything did. */
  @Nullable Limit limit();

  /** What made an exhaustive search give way to random orders, if anything did. */
  @Nullable Limit truncatedBy();

  Optional<String> violatedRule();

  Fields toFields();

  String toText();

  Page toPage();

  /** Whether every state was visited, and none breaks a rule. */
  default boolean complete() {
    return method() == Method.EXHAUSTIVE && limit() == null && violatedRule().isEmpty();
  }

  /** The JSON keys that say how the search went. */
  default Fields searchFields() {
    Limit met = limit() == null ? truncatedBy() : limit();
    return new Fields()
        .with("seed", options().seed())
        .with("mode", Names.of(method()))
        .with("complete", complete())
        .with("truncated", met != null)
        .with("limit", met == null ? null : Names.of(met))
        .with("states", states())
        .with("scheduler", method() == Method.RANDOM ? Names.of(options().scheduler()) : null)
        .with("orders", method() == Method.EXHAUSTIVE ? null : orders());
  }

  /** Why an exhaustive search did not cover everything, as a sentence. */
  default String stoppedEarly() {
    return (limit() == null
            ? "Searched breadth first, and stopped at the first violation after "
            : "TRUNCATED after ")
        + TextTable.counted(states(), "state")
        + ".";
  }

  /** What a random search tried, as sentences. */
  default String sampled() {
    return "Sampled %s random orders with seed %s, %s. This is no proof."
        .formatted(
            TextTable.whole(orders()), options().seed(), TextTable.counted(states(), "state"));
  }

  /** The conclusion for a protocol with state outside its state machines. */
  static String nothingProvedFor(String unseenState) {
    return "Nothing is proved: %s.\n%s.\nKeep all state in the fields of the state machines. If a field never affects what the protocol does, as with a logger, mark it @NotState."
        .formatted(Limit.UNSEEN_STATE.words(), Names.printable(unseenState));
  }
}
