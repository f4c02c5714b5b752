package org.rotortree.traffic;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;

/** Takes what a {@link TraceFormat} finds in a file. */
public interface TraceOutput {
  /** The size of a transfer that has none. */
  long NO_SIZE = Long.MIN_VALUE;

  /**
   * Takes the next transfer. One from a host to itself is counted as skipped. When no more are
   * wanted, this throws an unchecked exception: let it pass.
   */
  void emit(Transfer transfer);

  /**
   * Like {@link #emit(Transfer)}, for a time as the file has it, such as seconds since 1970.
   *
   * @param source empty in a trace without sources
   * @param time in the unit given to {@link #timesIn}, from any origin; null if there is none
   * @param bytes the size, or {@link #NO_SIZE}
   */
  void emit(String source, String destination, @Nullable BigDecimal time, long bytes);

  /** Names the unit of the times, before the first transfer. {@code --time-unit} overrules it. */
  void timesIn(TraceTimeUnit unit);

  /**
   * Like {@link #timesIn}, for a format whose files differ in their unit. The user is told the
   * guess.
   *
   * @param coarse the unit if all times are below the limit, as far as 100,000 transfers show
   */
  default void timesInEither(TraceTimeUnit fine, TraceTimeUnit coarse, long limit) {
    timesIn(fine);
  }

  /** Whether the times will be replayed, so that a transfer without one is refused. */
  boolean needsTimes();

  /** Counts a row that gives no transfer. The user sees the count for each reason. */
  void skip(String reason);

  /** Tells the user of a decision. A repeated note is shown once, with its first line. */
  void note(String note);

  /** An exception to throw, which names the file and the line that was read last. */
  BadInputException refuse(String reason);

  /** An exception to throw, which names the file and the given line; 0 for no line. */
  BadInputException refuseAt(long line, String reason);

  /** A piece of the file for a message: in quotes, shortened, and safe to print. */
  String quote(String text);

  /** Whether transfers that a trigger starts can wait for it, and so need no time. */
  default boolean followsTies() {
    return false;
  }

  /**
   * Says, before the first transfer, that labels are hosts and how many there are. That sizes a
   * fabric.
   */
  default void hasHosts(long count) {}

  /**
   * Says, before the first transfer, that labels are racks. On a fabric, a transfer from a rack to
   * itself then runs between two of its hosts.
   *
   * @param count how many racks there are, or 0 if the file does not say
   */
  default void hasRacks(long count) {}

  /** Ties the next transfer to others. */
  default void tie(Ties ties) {}

  /**
   * Declares a trigger, before or after the transfers that name it.
   *
   * @param ends how many transfers must end before it starts all that wait for it; 0 if each end
   *     starts the next that waits
   */
  default void trigger(String name, long ends) {}
}
