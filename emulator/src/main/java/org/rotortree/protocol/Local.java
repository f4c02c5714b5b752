package org.rotortree.protocol;

import java.util.List;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.Leg;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.SwapPlan;

/**
 * Rotor-Push without a directory. An access finds its element by the nodes' tables, and waits for
 * no push-down. Those run in the background, and the root's {@link PushDownGate} drops those that
 * come too soon.
 */
record Local() implements Protocol<Local.Note> {
  static final String PUSH_DOWNS = "pushDowns";
  static final String DROPPED = "droppedPushDowns";
  static final String PACED = "paced";
  static final Parameter<String> PACING =
      Parameter.choice(
          "push-downs",
          List.of(PACED, "eager"),
          "whether the root pauses after a push-down that made it drop several others, or starts the next at once");

  /** The messages. */
  sealed interface Note {}

  /** Looks for the requested element. */
  record Access() implements Note {}

  /** Climbs from u, where the access was delivered, to the source. */
  record Done(int u) implements Note {}

  /** Follows the rotors down to the level of u. */
  record Walk(int u) implements Note {}

  /** Heads for the start of the first leg, or with none left for the root. */
  record Token(List<Leg> legs) implements Note {}

  /** The body of the offers that carry an element along the first leg. */
  record Carry(List<Leg> legs) implements Note {}

  @Override
  public String id() {
    return "local";
  }

  @Override
  public Class<Note> messageType() {
    return Note.class;
  }

  @Override
  public boolean supports(Algorithm algorithm) {
    return algorithm == Algorithms.ROTOR_PUSH
        || algorithm == Algorithms.STATIC_OPT
        || algorithm == Algorithms.STATIC_OBLIVIOUS;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(PACING);
  }

  /** Requests reserve nothing, so the window need only bound the memory. */
  @Override
  public int defaultWindow() {
    return 1024;
  }

  @Override
  public SwapPlan defaultSwapPlan() {
    return SwapPlan.SHORTEST;
  }

  @Override
  public boolean claimsSequentialResult() {
    return false;
  }

  @Override
  public boolean worksInBackground() {
    return true;
  }

  @Override
  public SourceLogic<Note> newSource() {
    return new Source();
  }

  @Override
  public NodeLogic<Note> newNode() {
    return new LocalNode();
  }

  private record Source() implements SourceLogic<Note> {
    @Override
    public void onStart(SourceContext<Note> source) {
      // A run that drops none says so too.
      source.count(PUSH_DOWNS, 0);
      source.count(DROPPED, 0);
    }

    @Override
    public void onRequest(SourceContext<Note> source, Request request) {
      source.forward(request, new Access());
    }

    @Override
    public void onMessage(SourceContext<Note> source, Message<Note> done) {
      source.complete(done.request());
    }

    @Override
    public SourceLogic<Note> copy() {
      return this;
    }
  }
}
