package org.rotortree.emulator.internal.pipeline;

import java.util.List;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.engines.Engines;
import org.rotortree.emulator.internal.output.Outputs;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;

/**
 * What the pipeline gives any {@link Work} to plan with.
 *
 * @param known the settings that a stored scenario may hold
 */
public record WorkContext(
    Settings settings,
    List<Setting<?>> known,
    Inputs inputs,
    Outputs outputs,
    Engines engines,
    Monitor monitor) {}
