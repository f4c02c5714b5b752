package org.rotortree.emulator.internal.fabric.circuits;

import org.jspecify.annotations.Nullable;

/**
 * A port has been lit, or has gone dark.
 *
 * @param far the other end; null if it is dark
 * @param reserved whether it carries only packets that end at the far rack
 */
public record PortChange(PortId port, @Nullable PortId far, boolean reserved) {}
