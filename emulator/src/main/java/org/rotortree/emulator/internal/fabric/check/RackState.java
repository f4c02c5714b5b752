package org.rotortree.emulator.internal.fabric.check;

import java.util.List;
import org.rotortree.topology.fabric.RackLogic;
import org.rotortree.topology.fabric.RackPort;

/**
 * One rack at one moment. No step changes it.
 *
 * @param timers its timers and the ends of its flows, oldest first
 * @param senders the racks whose open flows have reached it, in order
 * @param <M> the protocol's messages
 */
record RackState<M>(
    RackLogic<M> logic, List<RackPort> ports, List<RackMove<M>> timers, List<Integer> senders) {}
