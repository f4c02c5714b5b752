package org.rotortree.emulator.internal.tree.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.SourceHost;
import org.rotortree.topology.Tree;

/**
 * Numbers the hosts' states, their actions and the links' queues, and remembers what each action
 * does in each state, so that a protocol's code runs once for each. One thread uses it.
 */
final class StepTable {
  static final int EMPTY_QUEUE = 0;

  private static final int BYTES_PER_STATE = 450;
  private static final int BYTES_PER_STEP = 250;
  private static final int BYTES_PER_QUEUE = 100;

  private final StepRecorder recorder;
  private final StepAudit audit;
  private final boolean tracksKnowledge;
  private final Map<HostState, HostState> distinct = new HashMap<>();
  // Those that are equal to one of the above, but differ from it in a field.
  private final Map<Namesake, HostState> namesakes = new HashMap<>();
  private final List<HostState> states = new ArrayList<>();
  private final Object2IntOpenHashMap<HostAction> actionNumbers = new Object2IntOpenHashMap<>();
  private final List<HostAction> actions = new ArrayList<>();
  private final Long2ObjectOpenHashMap<Transition> transitions = new Long2ObjectOpenHashMap<>();
  private final List<int[]> queues = new ArrayList<>(List.of(new int[0]));
  private final IntArrayList tails = new IntArrayList(new int[] {EMPTY_QUEUE});
  private final Long2IntOpenHashMap longer = new Long2IntOpenHashMap();
  private final int[] starts;
  private final IntArrayList sentAtStart = new IntArrayList();
  private boolean overlapsAtStart;
  private long bytes;

  private record Namesake(int of, long fingerprint) {}

  /** Only a reduced search needs to know which hosts have heard of which deliveries. */
  StepTable(CheckScope scope, boolean tracksKnowledge) {
    this.tracksKnowledge = tracksKnowledge;
    recorder = new StepRecorder(scope);
    audit = new StepAudit(recorder);
    starts = new int[scope.nodes() + 1];
    for (int id = 0; id < starts.length; id++) {
      starts[id] = intern(new HostState(recorder.newHost(id), 0, null)).number;
      sentAtStart.addAll(IntArrayList.wrap(numbered(recorder.sentAtStart(), 0)));
      overlapsAtStart |= recorder.overlappedAtStart();
    }
  }

  /** As {@link Transition#sent}. */
  int[] sentAtStart() {
    return sentAtStart.toIntArray();
  }

  boolean overlapsAtStart() {
    return overlapsAtStart;
  }

  /** One direction of the link above a node, numbered from 0. */
  static int direction(int from, int to) {
    return 2 * (Math.max(from, to) - 1) + (to > from ? 0 : 1);
  }

  /** An estimate of its memory. */
  long bytes() {
    return bytes;
  }

  int startOf(int host) {
    return starts[host];
  }

  HostState state(int number) {
    return states.get(number);
  }

  private HostState intern(HostState state) {
    HostState known = distinct.putIfAbsent(state, state);
    if (known != null && known.fingerprint != state.fingerprint) {
      audit.addWitness(known, state.history);
      known = namesakes.putIfAbsent(new Namesake(known.number, state.fingerprint), state);
    }
    if (known != null) {
      return known;
    }
    state.number = states.size();
    states.add(state);
    bytes +=
        Math.max(BYTES_PER_STATE, state.bytes)
            + (state.host.id() == Tree.SOURCE
                ? 10L * Tree.size(((SourceHost) state.host).depth())
                : 0);
    return state;
  }

  int numberOf(HostAction action) {
    int number = actionNumbers.getOrDefault(action, -1);
    if (number < 0) {
      number = actions.size();
      actionNumbers.put(action, number);
      actions.add(action);
      bytes +=
          Math.max(
              BYTES_PER_STEP,
              action instanceof HostAction.Arrival arrival
                  ? TreeFingerprints.of(arrival.envelope()).bytes()
                  : 0);
    }
    return number;
  }

  Envelope envelope(int arrival) {
    return ((HostAction.Arrival) actions.get(arrival)).envelope();
  }

  Transition step(int state, int action) {
    long key = ((long) state << 32) | action;
    Transition known = transitions.get(key);
    if (known == null) {
      known = run(states.get(state), actions.get(action));
      transitions.put(key, known);
      bytes += BYTES_PER_STEP + 30L * known.sent().length;
    }
    return known;
  }

  private Transition run(HostState from, HostAction action) {
    Host copy = from.host.copy();
    audit.beforeStep(from, copy);
    StepRecorder.Output output = recorder.run(copy, action);
    int known = tracksKnowledge ? from.knownDelivered | output.delivered() : 0;
    if (action instanceof HostAction.Arrival arrival) {
      StepAudit.requireUnchanged(arrival.envelope(), arrival.fingerprint());
      known |= arrival.afterDelivery() ? StepRecorder.bit(arrival.envelope().request()) : 0;
    }
    int hops = 0;
    for (Envelope envelope : output.sent()) {
      hops += envelope.kind() == Envelope.Kind.ACCESS ? 1 : 0;
    }
    Transition step =
        new Transition(
            action,
            output,
            output.broken()
                ? from
                : intern(new HostState(copy, known, new HostState.History(from.history, action))),
            numbered(output.sent(), known),
            hops,
            from.host.timersKeptBy(copy),
            output.overlapsSwaps() || (output.completed() & ~known) != 0,
            from.latest);
    from.latest = step;
    audit.afterStep(from, step);
    return step;
  }

  private int[] numbered(List<Envelope> envelopes, int knownDelivered) {
    int[] sent = new int[2 * envelopes.size()];
    for (int i = 0; i < envelopes.size(); i++) {
      Envelope envelope = envelopes.get(i);
      boolean afterDelivery = (knownDelivered & StepRecorder.bit(envelope.request())) != 0;
      sent[2 * i] = direction(envelope.from(), envelope.to());
      sent[2 * i + 1] =
          numberOf(
              new HostAction.Arrival(
                  envelope, afterDelivery, TreeFingerprints.of(envelope).hash()));
    }
    return sent;
  }

  /** The numbers of a queue's arrivals, oldest first. Callers must not change the array. */
  int[] items(int queue) {
    return queues.get(queue);
  }

  int append(int queue, int arrival) {
    long key = ((long) queue << 32) | arrival;
    int known = longer.get(key);
    if (known == EMPTY_QUEUE) {
      int[] items = Arrays.copyOf(items(queue), items(queue).length + 1);
      items[items.length - 1] = arrival;
      known = queues.size();
      queues.add(items);
      tails.add(-1);
      longer.put(key, known);
      bytes += BYTES_PER_QUEUE + 4L * items.length;
    }
    return known;
  }

  /** The queue without one of its items. */
  int without(int queue, int index) {
    if (index == 0 && tails.getInt(queue) >= 0) {
      return tails.getInt(queue);
    }
    int[] items = items(queue);
    int rest = EMPTY_QUEUE;
    for (int i = 0; i < items.length; i++) {
      rest = i == index ? rest : append(rest, items[i]);
    }
    if (index == 0) {
      tails.set(queue, rest);
    }
    return rest;
  }

  int withHeadTwice(int queue) {
    return Arrays.stream(items(queue)).reduce(append(EMPTY_QUEUE, items(queue)[0]), this::append);
  }
}
