package org.rotortree.emulator.internal.tree.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.rotortree.emulator.internal.check.GraphSearch;
import org.rotortree.emulator.internal.check.PendingTimer;
import org.rotortree.emulator.internal.check.SearchResult;
import org.rotortree.emulator.internal.check.StateSpace;
import org.rotortree.emulator.internal.check.StepKind;
import org.rotortree.emulator.internal.check.Successors;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.OwnRules;
import org.rotortree.topology.Tree;

/**
 * The states of one request sequence at a time. Every request of it must be issued, so a run that
 * ends sooner is a shorter sequence's. One thread uses it.
 */
final class SequenceSpace implements StateSpace<Step> {
  private final CheckScope scope;
  private final boolean reducible;
  private final StepTable table;
  private final PackedStates packed;
  private final GraphSearch<Step> search;
  private final PersistentSets sets;

  private final int[] next;
  private final int[] enabled;
  private final IntArrayList hosts = new IntArrayList();

  // These describe the search that is under way.
  private int[] requests = new int[0];
  private int[] issues = new int[0];
  private boolean reducing;
  private int[] state = new int[0];
  private Successors found;

  SequenceSpace(CheckScope scope, long mostStates, long mostBytes, BooleanSupplier goOn) {
    this.scope = scope;
    // An invariant over several nodes can tell any two orders apart.
    reducible = OwnRules.of(scope.tree()).ofTree().isEmpty();
    table = new StepTable(scope, reducible);
    packed = new PackedStates(scope, table);

    sets = new PersistentSets(scope.nodes(), packed.queues);

    next = new int[packed.width];
    enabled = new int[scope.nodes() + 1];
    search = new GraphSearch<>(this, mostStates, mostBytes, goOn);
    found = search;
  }

  /**
   * What the search of one sequence found.
   *
   * @param unreduced whether it had to be searched in every order after all
   */
  record Searched(SearchResult<Step> result, boolean unreduced) {}

  Searched search(int[] sequence) {
    requests = sequence;
    issues =
        IntStream.range(0, sequence.length)
            .map(i -> table.numberOf(new HostAction.Issue(i + 1, sequence[i])))
            .toArray();
    boolean overlaps = reducible && table.overlapsAtStart();
    SearchResult<Step> result = search.run(reducible && !overlaps);
    return new Searched(result, overlaps || search.wasRepeated());
  }

  @Override
  public int[] start() {
    return packed.start(requests);
  }

  @Override
  public Step step(int code) {
    return StepCodes.toStep(code);
  }

  @Override
  public StepKind kindOf(int code) {
    return Choices.usualKind(step(code));
  }

  @Override
  public int hostOf(int code) {
    return Choices.hostOf(step(code));
  }

  @Override
  public int hosts() {
    return enabled.length;
  }

  @Override
  public List<PendingTimer<Step>> timers(int[] at, int host) {
    return Choices.pendingTimers(table.state(at[host]).host, packed.inFlight(at) == 0);
  }

  @Override
  public long bytes() {
    return table.bytes();
  }

  @Override
  public void fireOverdue(int[] from, int host, int timer, Successors successors) {
    state = from;
    found = successors;
    fire(false, host, timer, StepCodes.OVERDUE);
  }

  private void fire(boolean fault, int host, int timer, int kind) {
    boolean optional =
        packed.inFlight(state) == 0
            && table.state(state[host]).host.timers().get(timer).request().isBackground();
    act(
        begin(fault) || optional,
        host,
        table.numberOf(new HostAction.Fire(timer)),
        StepCodes.of(kind, host, timer));
  }

  @Override
  public void expand(int[] from, boolean reduce, Successors successors) {
    state = from;
    reducing = reduce;
    found = successors;
    boolean busy = countSteps();
    boolean faultsLeft = state[packed.faults] < scope.faults();
    hosts.clear();
    if (reducing && busy && !faultsLeft) {
      sets.choose(state, enabled, hosts);
    } else {
      for (int host = 0; host < enabled.length; host++) {
        hosts.add(host);
      }
    }
    boolean idle = packed.inFlight(state) == 0;
    boolean atRest = !busy;
    for (int i = 0; i < hosts.size(); i++) {
      int host = hosts.getInt(i);
      stepsAt(host, faultsLeft);
      int pending = !busy || faultsLeft ? table.state(state[host]).timers : 0;
      for (int timer = 0; timer < pending; timer++) {
        Host owner = table.state(state[host]).host;
        atRest &= idle && owner.firstTimerOfARequest() < 0;
        if (owner.mayFire(timer, idle)) {
          fire(busy, host, timer, StepCodes.FIRE);
        }
      }
    }
    if (atRest && !mayIssue() && !packed.endsRightly(state)) {
      found.broken();
    }
  }

  /** Counts each host's steps, and says whether a message is in flight or a node is down. */
  private boolean countSteps() {
    Arrays.fill(enabled, 0);
    int busy = 0;
    for (int node = Tree.ROOT; node < enabled.length; node++) {
      int down = Integer.signum(state[packed.queues + 2 * node - 2]);
      int up = Integer.signum(state[packed.queues + 2 * node - 1]);
      int restart = state[packed.faults] > 0 && table.state(state[node]).down ? 1 : 0;
      enabled[node] += down + restart;
      enabled[node >> 1] += up;
      busy |= down | up | restart;
    }
    enabled[Tree.SOURCE] += mayIssue() ? 1 : 0;
    return busy != 0;
  }

  private boolean mayIssue() {
    return state[packed.issued] < requests.length && packed.inFlight(state) < scope.window();
  }

  private void stepsAt(int host, boolean faultsLeft) {
    if (host != Tree.SOURCE) {
      stepsOnLink(host >> 1, host, faultsLeft);
      if (state[packed.faults] > 0 && table.state(state[host]).down) {
        power(host, true);
      } else if (faultsLeft
          && scope.tree().protocol().handlesCrashes()
          && packed.node(state, host).mayCrash()) {
        power(host, false);
      }
    } else if (mayIssue()) {
      int index = state[packed.issued];
      begin(false);
      next[packed.issued]++;
      act(true, host, issues[index], StepCodes.of(StepCodes.ISSUE, requests[index], 0));
    }
    for (int child = Math.max(Tree.ROOT, 2 * host);
        child <= Math.min(enabled.length - 1, 2 * host + 1);
        child++) {
      stepsOnLink(child, host, faultsLeft);
    }
  }

  private void power(int node, boolean on) {
    int code = StepCodes.of(on ? StepCodes.RESTART : StepCodes.CRASH, node, 0);
    act(begin(!on), node, table.numberOf(new HostAction.Power(on)), code);
  }

  private void stepsOnLink(int from, int to, boolean faultsLeft) {
    int direction = StepTable.direction(from, to);
    int queue = state[packed.queues + direction];
    if (queue == StepTable.EMPTY_QUEUE) {
      return;
    }
    deliver(direction, to, 0);
    if (faultsLeft) {
      List<Envelope> messages =
          Arrays.stream(table.items(queue)).mapToObj(table::envelope).toList();
      if (scope.isRaw(messages.get(0))) {
        replaceQueue(direction, table.without(queue, 0), StepCodes.LOSE);
        replaceQueue(direction, table.withHeadTwice(queue), StepCodes.DUPLICATE);
      }
      for (int past = 1; past < messages.size(); past++) {
        if (scope.mayOvertake(messages, past)) {
          deliver(direction, to, past);
        }
      }
    }
  }

  private void replaceQueue(int direction, int queue, int kind) {
    begin(true);
    next[packed.queues + direction] = queue;
    int code = StepCodes.of(kind, direction, 0);
    if (found.reach(next, code, Successors.OPTIONAL) && !packed.invariantsHold(next)) {
      found.brokenBy(code);
    }
  }

  private void deliver(int direction, int to, int index) {
    int queue = state[packed.queues + direction];
    begin(index > 0);
    next[packed.queues + direction] = table.without(queue, index);
    act(
        index > 0,
        to,
        table.items(queue)[index],
        StepCodes.of(StepCodes.DELIVER, direction, index));
  }

  /** Starts the next state from the current one, and returns its argument. */
  private boolean begin(boolean fault) {
    System.arraycopy(state, 0, next, 0, next.length);
    next[packed.faults] += fault ? 1 : 0;
    return fault;
  }

  private void act(boolean optional, int host, int action, int code) {
    Transition step = table.step(state[host], action);
    boolean holds = packed.apply(next, host, step);
    if (step.action() instanceof HostAction.Arrival arrival
        && arrival.envelope().kind() == Envelope.Kind.ACCEPT) {
      // A reduced search ends before any two swaps overlap, and no others can lose an element.
      holds &= !packed.lastAcceptArrived(next) || reducing || packed.conserved(next);
    }
    if (!holds) {
      found.brokenBy(code);
    } else if (reducing && step.orderSensitive()) {
      found.orderMatters();
    } else if (found.reach(next, code, optional ? Successors.OPTIONAL : step.timersKept())
        && !packed.invariantsHold(next)) {
      found.brokenBy(code);
    }
  }
}
