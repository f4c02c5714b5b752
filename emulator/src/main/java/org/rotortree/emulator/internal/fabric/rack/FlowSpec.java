package org.rotortree.emulator.internal.fabric.rack;

import org.jspecify.annotations.Nullable;
import org.rotortree.topology.fabric.Routing;

/**
 * A flow, as both its racks are told of it.
 *
 * @param number from 1, in the order of the starts
 * @param routing null if it follows the run's
 * @param awaited whether a job waits for it
 */
public record FlowSpec(
    long number,
    int source,
    int destination,
    long bytes,
    @Nullable Routing routing,
    boolean awaited) {}
