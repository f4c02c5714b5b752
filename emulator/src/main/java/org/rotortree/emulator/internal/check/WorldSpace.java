package org.rotortree.emulator.internal.check;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers a world's parts and steps as they are found. It takes no two steps to be independent. */
final class WorldSpace<S> implements StateSpace<S> {
  private static final int BYTES_PER_PART = 500;
  private static final int RECENT_PARTS = 1 << 15;

  /** Two parts are the same only if they are equal, and also agree in every field. */
  private record Part(Object value, long fingerprint, int hash) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Part part
          && fingerprint == part.fingerprint
          && value.equals(part.value);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private record KnownStep<S>(S step, StepKind kind, int host) {}

  private final World<S> world;
  // Few parts differ among very many states, so a state is the numbers of its parts.
  private final Object2IntOpenHashMap<Part> partNumbers = new Object2IntOpenHashMap<>();
  private final List<Part> parts = new ArrayList<>();
  private final Object2IntOpenHashMap<KnownStep<S>> codes = new Object2IntOpenHashMap<>();
  private final List<KnownStep<S>> steps = new ArrayList<>();
  // A world may hand out the same object again, which then needs no second fingerprint.
  private final Object[] recentParts = new Object[RECENT_PARTS];
  private final int[] recentNumbers = new int[RECENT_PARTS];
  private final int[] start;
  private final int[] next;
  private long bytes;

  WorldSpace(World<S> world) {
    this.world = world;
    Object[] first = world.save();
    next = new int[first.length];
    start = Arrays.stream(first).mapToInt(this::numberOf).toArray();
  }

  @Override
  public int[] start() {
    return start;
  }

  private Object[] restore(int[] state) {
    Object[] saved = new Object[state.length];
    Arrays.setAll(saved, i -> parts.get(state[i]).value());
    world.restore(saved);
    return saved;
  }

  @Override
  public void expand(int[] state, boolean reduce, Successors found) {
    Object[] before = restore(state);
    List<S> possible = new ArrayList<>(world.freeSteps());
    possible.addAll(world.inputs());
    possible.addAll(world.faults());
    for (int i = 0; i < possible.size() && found.wantsMore(); i++) {
      if (i > 0) {
        world.restore(before);
      }
      take(state, before, possible.get(i), found);
    }
  }

  @Override
  public void fireOverdue(int[] state, int host, int timer, Successors found) {
    if (found.wantsMore()) {
      Object[] before = restore(state);
      take(state, before, requireNonNull(world.timers(host).get(timer).overdue()), found);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A part that the step left alone is the same object.
  private void take(int[] state, Object[] before, S step, Successors found) {
    KnownStep<S> known = new KnownStep<>(step, world.kindOf(step), world.hostOf(step));
    int code = codes.getOrDefault(known, steps.size());
    if (code == steps.size()) {
      codes.put(known, code);
      steps.add(known);
    }
    List<PendingTimer<S>> timers = world.timers(known.host());
    if (world.take(step) != null) {
      found.brokenBy(code);
      return;
    }
    Object[] after = world.save();
    Arrays.setAll(next, i -> after[i] == before[i] ? state[i] : numberOf(after[i]));
    found.reach(
        next,
        code,
        known.kind().isOptional() ? Successors.OPTIONAL : kept(timers, world.timers(known.host())));
  }

  private int kept(List<PendingTimer<S>> before, List<PendingTimer<S>> after) {
    for (int kept = 0; kept < before.size(); kept++) {
      if (kept == after.size() || !before.get(kept).is(after.get(kept))) {
        return kept;
      }
    }
    return Integer.MAX_VALUE;
  }

  @SuppressWarnings("ReferenceEquality") // Only the very same object may skip the comparison.
  private int numberOf(Object value) {
    int slot = System.identityHashCode(value) & (RECENT_PARTS - 1);
    if (recentParts[slot] != value) {
      recentNumbers[slot] = lookUp(value);
      recentParts[slot] = value;
    }
    return recentNumbers[slot];
  }

  private int lookUp(Object value) {
    Fingerprint print = world.fingerprint(value);
    // A queue's fingerprint covers nearly all that its hash would.
    int hash = Long.hashCode(print.hash()) + (value instanceof List<?> ? 0 : value.hashCode());
    Part part = new Part(value, print.hash(), hash);
    int number = partNumbers.getOrDefault(part, parts.size());
    if (number == parts.size()) {
      partNumbers.put(part, number);
      parts.add(part);
      bytes += Math.max(BYTES_PER_PART, print.bytes()) + 4L * next.length;
    }
    return number;
  }

  /** States share their parts, so a step that changed one has voided the search. */
  void requireUnchanged() {
    List<Object> altered =
        parts.stream()
            .filter(part -> world.fingerprint(part.value()).hash() != part.fingerprint())
            .map(Part::value)
            .toList();
    if (!altered.isEmpty()) {
      throw world.refuseAltered(altered);
    }
  }

  @Override
  public S step(int code) {
    return steps.get(code).step();
  }

  @Override
  public StepKind kindOf(int code) {
    return steps.get(code).kind();
  }

  @Override
  public int hostOf(int code) {
    return steps.get(code).host();
  }

  @Override
  public int hosts() {
    return world.hosts();
  }

  @Override
  public List<PendingTimer<S>> timers(int[] state, int host) {
    restore(state);
    return world.timers(host);
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
