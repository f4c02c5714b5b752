package org.rotortree.topology;

/**
 * One element carried along the tree path between two different nodes, one swap a link. Each
 * element that it passes moves one node back.
 *
 * @param from where the element starts
 * @param to where it ends
 */
public record Leg(int from, int to) {}
