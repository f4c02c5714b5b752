package org.rotortree.emulator.internal.tree.check;

import org.rotortree.topology.Tree;

/** A {@link Step} as one number: its kind, its host or its link's direction, and an index. */
final class StepCodes {
  static final int ISSUE = 0;

  /** With an index above 0, it overtakes. */
  static final int DELIVER = 1;

  static final int LOSE = 2;
  static final int DUPLICATE = 3;
  static final int FIRE = 4;
  static final int CRASH = 5;
  static final int RESTART = 6;
  static final int OVERDUE = 7;

  private StepCodes() {}

  static int of(int kind, int place, int index) {
    return kind | (place << 3) | (index << 18);
  }

  static Step toStep(int code) {
    int place = (code >> 3) & 0x7FFF;
    int index = code >>> 18;
    int lower = place / 2 + 1;
    int from = place % 2 == 0 ? Tree.parent(lower) : lower;
    int to = place % 2 == 0 ? lower : Tree.parent(lower);
    return switch (code & 7) {
      case ISSUE -> new Step.Issue(place);
      case DELIVER -> index == 0 ? new Step.Deliver(from, to) : new Step.Overtake(from, to, index);
      case LOSE -> new Step.Lose(from, to);
      case DUPLICATE -> new Step.Duplicate(from, to);
      case FIRE -> new Step.Fire(place, index);
      case OVERDUE -> new Step.Overdue(place, index);
      case CRASH -> new Step.Crash(place);
      default -> new Step.Restart(place);
    };
  }
}
