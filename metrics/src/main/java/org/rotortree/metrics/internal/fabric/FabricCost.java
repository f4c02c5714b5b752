package org.rotortree.metrics.internal.fabric;

/**
 * What a fabric needs to be built.
 *
 * @param ports of the racks towards other switches, and of the switches without hosts
 * @param cost in static ports
 * @param largestSwitch the ports of its largest packet switch, with those of its hosts
 */
public record FabricCost(long ports, double cost, int largestSwitch) {}
