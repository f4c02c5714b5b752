package org.rotortree.metrics.internal.fabric;

/**
 * The circuits beside the demand at one moment, as square matrices over groups of neighbouring
 * racks.
 *
 * @param offeredBytes of all flows that have started so far
 * @param circuits the lit ones, in both directions
 * @param directBytes the waiting bytes whose two racks a lit circuit joins
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record CircuitFrame(
    long picos, long[] offeredBytes, long[] waitingBytes, int[] circuits, long directBytes) {
  private static final int MOST_GROUPS = 64;

  public static int racksAGroup(int racks) {
    return (racks + MOST_GROUPS - 1) / MOST_GROUPS;
  }

  public static int groups(int racks) {
    return (racks - 1) / racksAGroup(racks) + 1;
  }
}
