package org.rotortree.emulator.internal.tree.host;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.tree.host.Envelope.Kind;
import org.rotortree.emulator.internal.tree.host.Violation.Rule;
import org.rotortree.protocol.NodeContext;
import org.rotortree.protocol.NodeLogic;
import org.rotortree.protocol.NodeState;
import org.rotortree.protocol.Request;
import org.rotortree.topology.Tree;

/** One node: its element, its rotor, its protocol's state machine, and the mechanics of a swap. */
public final class NodeHost extends Host implements NodeContext<Object>, NodeState {
  private final int id;
  private NodeLogic<Object> logic;
  private final NodePort port;
  private int element;
  private boolean rotorRight;
  private boolean changed;
  // Flags, as storing a reference in an old object makes the next collection scan it.
  private boolean startsPassively;
  private boolean judgesOffer;
  // Null when empty, which spares each message a call.
  private @Nullable List<Envelope> offers;
  // A node that waits for light handles nothing else. Its step then only takes longer, and the
  // checker, which knows no light, still sees every order that a timed run can produce.
  private @Nullable List<Envelope> heldInTheDark;
  private int unansweredOffers;
  // Null unless the node is down, or a crash waits for its swap.
  private @Nullable Downtime downtime;

  /** Until it has begun, the node works on. */
  private record Downtime(boolean begun, boolean restartDue, List<Envelope> held) {}

  public NodeHost(TreeSpec tree, int id, int element, NodePort port) {
    this(tree, id, element, tree.protocol().newNode(), port);
  }

  private NodeHost(TreeSpec tree, int id, int element, NodeLogic<Object> logic, NodePort port) {
    super(tree);
    this.id = id;
    this.element = element;
    this.logic = logic;
    this.port = port;
  }

  /** Comes before all else. It is given each node's first element. */
  public NodeHost start(IntUnaryOperator placement) {
    startsPassively = !tree.protocol().actsAtStart();
    logic.onStart(this, new PlacementBelow(id, tree.depth(), placement));
    startsPassively = false;
    announceChange(TrackedRequest.BACKGROUND);
    endStep();
    return this;
  }

  @Override
  void requireMayAct() {
    if (startsPassively || judgesOffer) {
      throw new IllegalStateException(
          "a node must not act in "
              + (judgesOffer ? "accepts" : "onStart, unless Protocol.actsAtStart is true"));
    }
  }

  @Override
  public void receive(Envelope envelope) {
    if (downtime != null && downtime.begun()) {
      receiveWhileDown(downtime, envelope);
      return;
    }
    if (heldInTheDark != null) {
      heldInTheDark.add(envelope);
      return;
    }
    if (envelope.kind() == Kind.OFFER) {
      onOffer(envelope);
    } else if (envelope.kind() == Kind.ACCEPT) {
      unansweredOffers--;
      int given = element;
      element = envelope.element();
      changed = true;
      logic.onAccepted(this, envelope, given);
    } else if (envelope.kind() != Kind.TIMER) {
      logic.onMessage(this, envelope);
    } else if (takeTimer(envelope)) {
      logic.onTimer(this, envelope);
    }
    // Each check spares most messages a call, which the JIT could no longer inline here.
    if (changed) {
      announceChange(envelope.request());
    }
    if (offers != null) {
      reviewOffers();
    }
    if (downtime != null) {
      crashIfFree();
    }
    if (!timers.settled) {
      endStep();
    }
  }

  public void lit() {
    List<Envelope> held = requireNonNull(heldInTheDark);
    heldInTheDark = null;
    reviewOffers();
    endStep();
    for (int i = 0; i < held.size(); i++) {
      receive(held.get(i));
    }
    crashIfFree();
  }

  /** Whether it has offered its element, and has had no answer. */
  public boolean hasPromised() {
    return unansweredOffers > 0;
  }

  /** Whether a crash could begin now, as it cannot in the middle of a swap. */
  public boolean mayCrash() {
    return !isDown() && unansweredOffers == 0 && heldInTheDark == null;
  }

  @Override
  public boolean isDown() {
    return downtime != null && downtime.begun();
  }

  /** Takes the node down, as soon as it may. */
  public void crash() {
    if (!isDown()) {
      downtime = new Downtime(false, false, List.of());
      if (!mayCrash()) {
        port.crashDelayed();
      }
      crashIfFree();
    }
  }

  private void crashIfFree() {
    if (downtime == null || !mayCrash()) {
      return;
    }
    boolean restartDue = downtime.restartDue();
    downtime = new Downtime(true, false, List.of());
    cancelAllTimers();
    logic = logic.afterCrash().orElseGet(tree.protocol()::newNode);
    port.crashedOrRestarted(true);
    if (restartDue) {
      restart();
    }
  }

  private void receiveWhileDown(Downtime down, Envelope envelope) {
    if (envelope.kind() == Kind.TIMER) {
      return;
    }
    if (tree.protocol().usesRawLinks() && !envelope.carriesElement()) {
      port.dropped(envelope);
    } else {
      downtime =
          new Downtime(
              true, false, Stream.concat(down.held().stream(), Stream.of(envelope)).toList());
      port.held(envelope);
    }
  }

  /** Brings the node back. A crash that still waits then lasts no time, but loses as much. */
  public void restart() {
    if (downtime == null || !downtime.begun()) {
      downtime = downtime == null ? null : new Downtime(false, true, List.of());
      return;
    }
    List<Envelope> held = downtime.held();
    downtime = null;
    port.crashedOrRestarted(false);
    logic.onRestart(this);
    reviewOffers();
    endStep();
    held.forEach(this::receive);
  }

  private boolean accepts(Envelope offer) {
    judgesOffer = true;
    boolean accepted = logic.accepts(this, offer);
    judgesOffer = false;
    return accepted;
  }

  private void onOffer(Envelope offer) {
    if (accepts(offer) && mayCommit()) {
      commit(offer);
    } else {
      if (offers == null) {
        offers = new ArrayList<>(2);
      }
      offers.add(offer);
    }
  }

  private void reviewOffers() {
    List<Envelope> open = offers;
    if (open == null) {
      return;
    }
    int i = 0;
    while (i < open.size() && heldInTheDark == null) {
      if (accepts(open.get(i)) && mayCommit()) {
        commit(open.remove(i));
        i = 0;
      } else {
        i++;
      }
    }
    if (open.isEmpty()) {
      offers = null;
    }
  }

  private boolean mayCommit() {
    if (port.awaitsLight()) {
      heldInTheDark = new ArrayList<>(0);
    }
    return heldInTheDark == null;
  }

  private void commit(Envelope offer) {
    int given = element;
    element = offer.element();
    port.swapped(offer);
    port.send(new Envelope(Kind.ACCEPT, id, offer.from(), offer.request(), offer.body(), given));
    changed = true;
    logic.onSwapped(this, offer, given);
    announceChange(offer.request());
  }

  private void announceChange(Request cause) {
    if (changed) {
      changed = false;
      port.changed(cause);
    }
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  HostPort port() {
    return port;
  }

  @Override
  public Object logic() {
    return logic;
  }

  @Override
  public int element() {
    return element;
  }

  public boolean rotorRight() {
    return rotorRight;
  }

  /** The offers that this node has not accepted. */
  public List<Envelope> offers() {
    return offers == null ? List.of() : Collections.unmodifiableList(offers);
  }

  @Override
  public List<Envelope> waiting() {
    if (heldInTheDark == null && downtime == null) {
      return offers();
    }
    return Stream.of(offers, heldInTheDark, downtime == null ? null : downtime.held())
        .filter(Objects::nonNull)
        .flatMap(List::stream)
        .filter(envelope -> envelope.kind() != Kind.TIMER)
        .toList();
  }

  @Override
  public <N> N state(Class<N> type) {
    return type.cast(logic);
  }

  @Override
  public int followRotor() {
    requireMayAct();
    if (Tree.level(id) == tree.depth()) {
      throw new Violation(
          Rule.NEIGHBOURS_ONLY, "node " + id + " is a leaf and has no rotor to follow");
    }
    rotorRight = !rotorRight;
    changed = true;
    return rotorRight ? 2 * id : 2 * id + 1;
  }

  @Override
  public void send(int neighbour, Object body) {
    send(neighbour, TrackedRequest.BACKGROUND, body);
  }

  @Override
  public void send(int neighbour, Request request, Object body) {
    post(Kind.CONTROL, neighbour, request, body, Envelope.NO_ELEMENT);
  }

  @Override
  public void forward(int neighbour, Request request, Object body) {
    post(Kind.ACCESS, neighbour, real(request, "forward"), body, Envelope.NO_ELEMENT);
  }

  @Override
  public void offer(int neighbour, Object body) {
    offer(neighbour, TrackedRequest.BACKGROUND, body);
  }

  @Override
  public void offer(int neighbour, Request request, Object body) {
    if (neighbour == Tree.SOURCE) {
      throw new Violation(
          Rule.NEIGHBOURS_ONLY,
          "node " + id + " offered a swap to the source, which holds no element");
    }
    post(Kind.OFFER, neighbour, request, body, element);
    unansweredOffers++;
  }

  private void post(Kind kind, int to, Request request, Object body, int carried) {
    requireMayAct();
    if (to != Tree.parent(id) && (Tree.parent(to) != id || Tree.level(to) > tree.depth())) {
      throw new Violation(
              Rule.NEIGHBOURS_ONLY,
              "node "
                  + id
                  + (kind == Kind.OFFER ? " offered a swap to " : " sent a message to ")
                  + TreeSpec.nameOf(to)
                  + ", which is not its neighbour")
          .at(id);
    }
    port.send(
        new Envelope(
            kind,
            id,
            to,
            (TrackedRequest) request,
            requireNonNull(body, "a message's body"),
            carried));
  }

  @Override
  public void deliver(Request request) {
    requireMayAct();
    if (real(request, "deliver").element() != element) {
      throw new Violation(
              Rule.DELIVERED_ONCE,
              request
                  + " is for "
                  + tree.labels().apply(request.element())
                  + ", but was delivered at node "
                  + id
                  + ", which holds "
                  + tree.labels().apply(element))
          .at(id)
          .expecting(tree.labels().apply(request.element()), tree.labels().apply(element));
    }
    port.delivered((TrackedRequest) request);
  }

  @Override
  public NodeHost copy() {
    NodeHost copy = new NodeHost(tree, id, element, checkedCopy(logic, logic.copy()), port);
    copy.rotorRight = rotorRight;
    copy.offers = offers == null ? null : new ArrayList<>(offers);
    copy.timers = timers;
    copy.unansweredOffers = unansweredOffers;
    copy.downtime = downtime;
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeHost host
        && id == host.id
        && element == host.element
        && rotorRight == host.rotorRight
        && unansweredOffers == host.unansweredOffers
        && Objects.equals(offers, host.offers)
        && timers.equals(host.timers)
        && Objects.equals(downtime, host.downtime)
        && logic.equals(host.logic);
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, element, rotorRight, offers, timers, downtime, logic);
  }
}
