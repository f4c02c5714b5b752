package org.rotortree.traffic.internal.read;

import java.nio.file.Path;
import org.rotortree.traffic.internal.graphs.Graph;
import org.rotortree.traffic.internal.graphs.GraphFormats;

/** Files of a fabric's circuits. */
public final class GraphFiles {
  private GraphFiles() {}

  public static Graph read(Path file, int mostRacks) {
    return SmallFiles.read(
        file, "a graph is", (input, context) -> GraphFormats.read(input, mostRacks, context));
  }
}
