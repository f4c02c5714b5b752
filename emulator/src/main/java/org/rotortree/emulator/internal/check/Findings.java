package org.rotortree.emulator.internal.check;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Page;

/** What a check did and found, whatever the network. */
public interface Findings {
  /** Whether every state was visited, and none breaks a rule. */
  boolean complete();

  long states();

  /** What cut the last search short, if anything did. */
  @Nullable Limit limit();

  Optional<String> violatedRule();

  Fields toFields();

  String toText();

  Page toPage();
}
