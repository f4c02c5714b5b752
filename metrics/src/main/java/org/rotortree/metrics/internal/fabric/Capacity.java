package org.rotortree.metrics.internal.fabric;

import org.rotortree.metrics.internal.format.Fields;

/**
 * The highest load that a fabric carries steadily, as a bracket.
 *
 * @param steadyLoad the highest that was found steady; 0 if none was
 * @param overloadedLoad the lowest that was found overloaded; 1 fills the hosts' own links
 * @param boundLoad what no routing with the same mean hops could beat
 */
public record Capacity(double steadyLoad, double overloadedLoad, double boundLoad, int probes) {
  Fields json() {
    return new Fields()
        .with("steadyLoad", steadyLoad)
        .with("overloadedLoad", overloadedLoad)
        .with("boundLoad", boundLoad)
        .with("probes", probes);
  }
}
