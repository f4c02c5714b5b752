package org.rotortree.topology.internal;

import java.util.BitSet;

/** Every node's element and rotor at one moment. Different threads may fill in different nodes. */
public final class Snapshot {
  private final int[] placement;
  private final boolean[] pointsRight;

  /** Takes over the array; all rotors point left. */
  public Snapshot(int[] placement) {
    this.placement = placement;
    pointsRight = new boolean[placement.length];
  }

  public void set(int node, int element, boolean rotorRight) {
    placement[node - 1] = element;
    pointsRight[node - 1] = rotorRight;
  }

  public int size() {
    return placement.length;
  }

  public int elementAt(int node) {
    return placement[node - 1];
  }

  /** L or R for each inner node. */
  public String rotors() {
    StringBuilder rotors = new StringBuilder(placement.length / 2);
    for (int i = 0; i < placement.length / 2; i++) {
      rotors.append(pointsRight[i] ? 'R' : 'L');
    }
    return rotors.toString();
  }

  /** The first node that repeats an earlier node's element, or 0 if each is in exactly one. */
  public int firstDuplicate() {
    BitSet seen = new BitSet(placement.length);
    for (int node = 1; node <= placement.length; node++) {
      if (seen.get(elementAt(node))) {
        return node;
      }
      seen.set(elementAt(node));
    }
    return 0;
  }
}
