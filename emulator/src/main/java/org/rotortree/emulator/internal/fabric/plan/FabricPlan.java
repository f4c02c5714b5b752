package org.rotortree.emulator.internal.fabric.plan;

import java.util.List;
import java.util.Set;
import org.rotortree.emulator.internal.fabric.run.FabricJob;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.topology.Parameter;

/**
 * A run for each topology on the same flows, after every check that can be made before they start.
 *
 * @param threads how many may run at once
 * @param fitting how many like them the heap has room for
 * @param explicitSettings the settings that repeat it, with the defaults that decide its results
 *     written out
 * @param unused the settings that none of its topologies depends on
 * @param inVain the remarks on options that have no effect on it
 */
public record FabricPlan(
    List<PlannedRun> runs,
    FabricWorkload workload,
    int threads,
    int fitting,
    Settings explicitSettings,
    Set<Setting<?>> unused,
    List<Parameter<?>> declared,
    Set<String> remarks,
    List<String> inVain) {
  public List<FabricJob> jobs() {
    return runs.stream().map(PlannedRun::job).toList();
  }
}
