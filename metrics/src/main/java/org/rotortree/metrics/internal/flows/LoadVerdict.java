package org.rotortree.metrics.internal.flows;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.format.Fields;

/**
 * Whether a network kept up with its traffic.
 *
 * @param neededPicos about how long arrivals would have to last to tell; 0 unless the run was too
 *     short, and for a single burst
 */
public record LoadVerdict(Answer answer, long neededPicos) {
  /** From the best to the worst. */
  public enum Answer {
    STEADY,
    TOO_SHORT,
    OVERLOADED
  }

  public static final LoadVerdict STEADY = new LoadVerdict(Answer.STEADY, 0);
  public static final LoadVerdict OVERLOADED = new LoadVerdict(Answer.OVERLOADED, 0);

  /** For traffic of which a longer run would tell no more, such as a single burst. */
  public static final LoadVerdict UNKNOWN = new LoadVerdict(Answer.TOO_SHORT, 0);

  /**
   * Whether the load that was offered is more than a fifth away from the one that was asked for, if
   * any was.
   */
  public static boolean isFarOff(@Nullable Double asked, double offered) {
    return asked != null && Math.abs(offered - asked) > asked / 5;
  }

  public boolean isOverloaded() {
    return answer == Answer.OVERLOADED;
  }

  public LoadVerdict worse(LoadVerdict other) {
    return Collections.max(
        List.of(this, other),
        Comparator.comparing(LoadVerdict::answer).thenComparingLong(LoadVerdict::neededPicos));
  }

  /** Its keys in JSON. */
  public Fields json() {
    return new Fields()
        .with("overloaded", isOverloaded())
        .with("loadVerdict", Names.of(answer))
        .with("secondsToTell", neededPicos == 0 ? null : Picos.toSeconds(neededPicos));
  }

  /** A sentence for a run that was too short; empty for any other. */
  public Optional<String> advice() {
    return neededPicos == 0
        ? Optional.empty()
        : Optional.of(
            "too short to tell whether the load is steady; arrivals that last about "
                + Picos.readable(Picos.toSeconds(neededPicos))
                + " would tell");
  }
}
