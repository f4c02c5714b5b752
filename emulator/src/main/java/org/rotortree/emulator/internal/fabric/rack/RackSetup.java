package org.rotortree.emulator.internal.fabric.rack;

import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.fabric.circuits.LinkTiming;
import org.rotortree.topology.fabric.BulkRelay;
import org.rotortree.topology.fabric.RackProtocol;
import org.rotortree.topology.fabric.RoutingScheme;
import org.rotortree.topology.internal.ParameterValues;

/**
 * What all racks of a run are built with. Nothing in it changes.
 *
 * @param switches with the racks
 * @param loss the probability that a circuit loses a packet
 */
public record RackSetup(
    int racks,
    int switches,
    int hosts,
    long seed,
    LinkTiming timing,
    TransportSetup transport,
    RoutingScheme routing,
    ParameterValues routingParameters,
    @Nullable BulkRelay bulkRelay,
    @Nullable RackProtocol<?> protocol,
    ParameterValues topologyParameters,
    double loss) {}
