package org.rotortree.emulator.internal.check;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;

/**
 * Hosts that exchange messages and set timers, as a search sees them. A world is in one state at a
 * time, and each method speaks of that state. A search begins in the state that it is given, and
 * takes that to break no rule.
 *
 * @param <S> the steps, which are values. One that stays possible must stay equal to itself
 */
public interface World<S> {
  /**
   * The state, as a fixed number of parts, such as one for each host and each link. Parts are
   * compared by {@code equals}. A step replaces those that it changes, and never alters one.
   */
  Object[] save();

  /** Returns to a state that was saved, and leaves the array as it is. */
  void restore(Object[] saved);

  /** What may come from outside now, such as a request. An order may end without any. */
  List<S> inputs();

  /**
   * The steps that need neither an input nor a fault: deliveries, or timers if there are none. Only
   * a world at rest may have no such step.
   */
  List<S> freeSteps();

  /** How many more faults this order may have. */
  int faultsLeft();

  /** The steps that use up a fault; none if no fault is left. */
  List<S> faults();

  /** Of a step that can happen. */
  StepKind kindOf(S step);

  /** Takes a step that can happen, and returns the name of the rule that it broke, if any. */
  @Nullable String take(S step);

  /** Whether a run could end here. */
  boolean atRest();

  /** Hosts are numbered from 0 to below this. */
  int hosts();

  /** The one host whose timers this step can change. */
  int hostOf(S step);

  /** A host's pending timers, oldest first. One that is set again goes to the end. */
  List<PendingTimer<S>> timers(int host);

  /** A number that changes when work begins or ends, which it does in no livelock. */
  default long progress() {
    return 0;
  }

  /**
   * The input that a step serves, counted from 1, or else 0. Shrinking drops such steps together.
   */
  default long inputOf(S step) {
    return 0;
  }

  /** Tells apart parts that a careless {@code equals} would merge. */
  default Fingerprint fingerprint(Object part) {
    return Fingerprinter.PLAIN.of(part);
  }

  /** Whether it is in a state that it saved earlier. */
  default boolean isBackAt(Object[] saved) {
    Object[] now = save();
    return IntStream.range(0, now.length).allMatch(i -> same(now[i], saved[i]));
  }

  /** Whether two parts are equal, and also agree in every field. */
  @SuppressWarnings("ReferenceEquality") // A part that no step replaced needs no comparing.
  default boolean same(Object part, Object other) {
    return part == other
        || (part.equals(other) && fingerprint(part).hash() == fingerprint(other).hash());
  }

  /** Tells the user that steps altered these saved parts, which voids the search. */
  default BadInputException refuseAltered(List<Object> parts) {
    return new BadInputException(
        "a step changed an earlier state, in "
            + String.join(" or ", StateFields.mutable(parts.get(0)))
            + ". Messages must be immutable, and copy() must share nothing mutable.");
  }
}
