package org.rotortree.emulator.internal.fabric.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotortree.topology.fabric.Routing;
import org.rotortree.topology.fabric.RoutingScheme;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;
import org.rotortree.topology.internal.ParameterValues;
import org.rotortree.transport.Transport;

/**
 * A topology that has been wired for one transport.
 *
 * @param told what the topology was told of {@code --routing}
 * @param longestPath in circuits, with all the legs of its routing
 * @param waitPicos how long a packet and its answer may wait for slots
 * @param assignments all its parameters, with their defaults written out
 */
record WiredRun(
    Topology topology,
    Transport transport,
    RoutingScheme routing,
    Routing told,
    Wiring wiring,
    FabricSizes sizes,
    @Nullable String algorithm,
    ParameterValues ofTopology,
    ParameterValues ofTransport,
    ParameterValues ofRouting,
    List<String> assignments,
    int longestPath,
    long waitPicos) {
  boolean changesCircuits() {
    return wiring.controller().isPresent()
        || wiring.schedule().isPresent()
        || wiring.protocol().isPresent();
  }
}
