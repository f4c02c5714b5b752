package org.rotortree.transport;

/**
 * A sender's record of which packets are in flight, acknowledged or lost. Its memory follows the
 * packets between the lowest unacknowledged one and the highest sent.
 */
public final class Scoreboard {
  private static final long ACKNOWLEDGED = -1;
  private static final long LOST = -2;

  private final long packets;
  // For each packet from lowest to just below fresh: when it was last sent, or one of the two
  // marks.
  private long[] ring = new long[4];
  private long lowest;
  private long fresh;
  private long acknowledged;
  private long inFlight;
  private long lost;
  // No packet below the first is lost, and none from the second on has been sent twice.
  private long firstLost;
  private long resentBelow;

  /** For a flow of this many packets, of which none has been sent. */
  public Scoreboard(long packets) {
    this.packets = packets;
  }

  /** Whether a packet is lost, or has never been sent. */
  public boolean hasNext() {
    return lost > 0 || fresh < packets;
  }

  /**
   * The packet to send now, which then counts as in flight: the lowest lost one, or else a new one.
   */
  public long next(long nowPicos) {
    long number;
    if (lost > 0) {
      number = Math.max(firstLost, lowest);
      while (ring[place(number)] != LOST) {
        number++;
      }
      lost--;
      firstLost = number + 1;
      resentBelow = Math.max(resentBelow, number + 1);
    } else if (fresh < packets) {
      growIfFull();
      number = fresh++;
    } else {
      throw new IllegalStateException("no packet is left to send");
    }
    ring[place(number)] = nowPicos;
    inFlight++;
    return number;
  }

  private void growIfFull() {
    if (fresh - lowest == ring.length) {
      long[] larger = new long[2 * ring.length];
      for (long number = lowest; number < fresh; number++) {
        larger[(int) number & (larger.length - 1)] = ring[place(number)];
      }
      ring = larger;
    }
  }

  private int place(long number) {
    return (int) number & (ring.length - 1);
  }

  /** Notes that a packet has arrived, and says whether that is news. */
  public boolean acknowledge(long number) {
    long state = number < lowest || number >= fresh ? ACKNOWLEDGED : ring[place(number)];
    if (state == ACKNOWLEDGED) {
      return false;
    }
    if (state == LOST) {
      lost--;
    } else {
      inFlight--;
    }
    ring[place(number)] = ACKNOWLEDGED;
    acknowledged++;
    while (lowest < fresh && ring[place(lowest)] == ACKNOWLEDGED) {
      lowest++;
    }
    return true;
  }

  /** Notes that all packets below this one have arrived, and says how many of them are news. */
  public long acknowledgeBelow(long number) {
    long before = acknowledged;
    while (lowest < Math.min(number, fresh)) {
      acknowledge(lowest);
    }
    return acknowledged - before;
  }

  /** Gives up a packet, so that {@link #next} offers it again. Says whether it was in flight. */
  public boolean lose(long number) {
    if (number < lowest || number >= fresh || ring[place(number)] < 0) {
      return false;
    }
    ring[place(number)] = LOST;
    inFlight--;
    firstLost = lost++ == 0 ? number : Math.min(firstLost, number);
    return true;
  }

  /** Gives up every packet in flight that was last sent before this time, and counts them. */
  public long loseSentBefore(long picos) {
    long count = 0;
    for (long number = lowest; number < fresh; number++) {
      if (ring[place(number)] < picos) {
        count += lose(number) ? 1 : 0;
      } else if (number >= resentBelow) {
        break;
      }
    }
    return count;
  }

  /** The packets that were sent, and are neither acknowledged nor given up. */
  public long inFlight() {
    return inFlight;
  }

  /** The packets that are not acknowledged, sent or not. */
  public long unacknowledged() {
    return packets - acknowledged;
  }

  /** The lowest packet that is not acknowledged. */
  public long lowest() {
    return lowest;
  }

  /** The lowest packet that has never been sent. */
  public long firstUnsent() {
    return fresh;
  }
}
