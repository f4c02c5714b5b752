package org.rotortree.topology.fabric;

import java.util.List;
import java.util.SplittableRandom;

/** The built-in topologies, and a part from which others can be made. */
public final class Topologies {
  /** A connected random regular graph, by the seed. */
  public static final Topology EXPANDER = new Expander();

  /**
   * Pods of racks under aggregation switches, which cores join. One pod is a leaf-spine network.
   */
  public static final Topology CLOS = new Clos();

  /** The circuits of {@code --graph}. */
  public static final Topology GRAPH = new GivenGraph();

  /** Opera: each port cycles through fixed matchings, and large flows go by RotorLB. */
  public static final Topology ROTOR = new RotorNetwork();

  /** Helios, ProjecToR and Duo: each epoch, a greedy heaviest matching of the waiting bytes. */
  public static final Topology MATCHING = new HeaviestMatching();

  /** Self-adjusting trees for the heaviest sources, which share the racks' ports. */
  public static final Topology EGO_TREES = new EgoTrees();

  /** An expander that moves its circuits to where the bytes wait. It is rotortree's own design. */
  public static final Topology ADAPTIVE = new Adaptive();

  /**
   * RotorNet, Sirius and Shale: each port sends to the other racks in turn, and packets wait for
   * their slot.
   */
  public static final Topology ROUND_ROBIN = new RoundRobin();

  /** The slots of {@code --schedule}. */
  public static final Topology SCHEDULE = new GivenSchedule();

  /**
   * {@link #ADAPTIVE} without its controller: four racks agree by messages to trade two circuits.
   */
  public static final Topology NEGOTIATED = new Negotiated();

  /** The paper's Rotor-Push, carried out by racks on shared ports. */
  public static final Topology SWAP_TREES = new SwapTrees();

  private Topologies() {}

  /** In the order that help lists them. */
  public static List<Topology> all() {
    return List.of(
        EXPANDER,
        CLOS,
        GRAPH,
        ROTOR,
        MATCHING,
        EGO_TREES,
        ADAPTIVE,
        ROUND_ROBIN,
        SCHEDULE,
        NEGOTIATED,
        SWAP_TREES);
  }

  /**
   * A random graph without parallel circuits, in which each rack has this many, or all that it can.
   * If racks times ports is odd, one rack has one fewer. From 2 ports and 3 racks on, the first
   * {@code racks} circuits are a ring through all racks, which depends on the seed alone.
   */
  public static List<Circuit> randomGraph(int racks, int ports, long seed) {
    return Expander.circuits(racks, Math.min(ports, racks - 1), new SplittableRandom(seed));
  }
}
