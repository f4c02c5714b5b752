package org.rotortree.metrics.internal.fabric;

/**
 * The link at which most of a flow's trouble arose.
 *
 * @param link as {@link LinkUse#key} numbers it
 * @param picos when it was worst
 * @param amount the longest wait of one packet there, or the packets lost there
 */
public record Hotspot(long link, long picos, long amount) {}
