package org.rotortree.emulator.internal.tree.engine;

import java.util.List;

/** Where elements start. */
public sealed interface Placement {

  /** The placements that need no file. */
  enum Rule implements Placement {
    RANDOM,
    FIRST_SEEN,
    IN_ORDER
  }

  /** Distinct labels in node order, read from a file. */
  record Listed(String file, List<String> labels, List<String> notes) implements Placement {}
}
