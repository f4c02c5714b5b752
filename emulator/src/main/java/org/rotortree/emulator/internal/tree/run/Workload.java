package org.rotortree.emulator.internal.tree.run;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.tree.engine.Generator;
import org.rotortree.traffic.internal.TreeTraffic;
import org.rotortree.traffic.internal.store.Trace;

/**
 * A run's traffic, by the label of each tree's source. Several runs may share it. It has either a
 * trace or a generator.
 */
public record Workload(
    Map<String, TreeTraffic> trees, Optional<Trace> trace, @Nullable Generator generator) {
  public static Workload of(Generator generator) {
    return new Workload(Map.of("", generator.traffic()), Optional.empty(), generator);
  }

  public static Workload of(Trace trace) {
    return new Workload(trace.trees(), Optional.of(trace), null);
  }

  public long requests() {
    return trees.values().stream().mapToLong(TreeTraffic::requests).sum();
  }
}
