package org.rotortree.emulator.internal.fabric.circuits;

/** One port of one switch. */
public record PortId(int rack, int port) {}
