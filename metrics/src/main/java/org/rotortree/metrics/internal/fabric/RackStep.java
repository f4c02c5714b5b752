package org.rotortree.metrics.internal.fabric;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.TextTable;

/**
 * One thing that happens to a rack's state machine, with all that the rack does in answer.
 *
 * @param picos the virtual time; in a counterexample, the step's number
 * @param other the sender of a message, or the far rack of a flow or a port; otherwise -1
 * @param port the one that is lit or goes dark; otherwise -1
 * @param body of the message or the timer
 */
public record RackStep(
    long picos,
    int rack,
    Cause cause,
    int other,
    int port,
    @Nullable Body body,
    List<Action> actions) {
  /** What happens. A lost message is a step of the rack that it was for. */
  public enum Cause {
    START,
    FLOW,
    FIRST_PACKET,
    FLOW_END,
    MESSAGE,
    LOST,
    TIMER,
    LIT,
    DARK,
    CRASH,
    RESTART
  }

  /**
   * A message or a timer.
   *
   * @param swap the one that it belongs to; empty for none
   */
  public record Body(String kind, String text, String swap) {
    Fields toFields() {
      return new Fields().with("kind", kind).with("body", text).with("swap", swap);
    }
  }

  /** Something that a rack does. */
  public sealed interface Action {
    Fields toFields();

    String inWords();
  }

  /** The rack has sent a message. */
  public record Sent(int to, Body body) implements Action {
    @Override
    public Fields toFields() {
      return new Fields().with("action", "send").with("to", to).withAll(body.toFields());
    }

    @Override
    public String inWords() {
      return "sends " + body.kind() + " to rack " + to;
    }
  }

  /** The rack has taken a port out of its routes, or has put it back. */
  public record Drained(int port, boolean drained) implements Action {
    @Override
    public Fields toFields() {
      return new Fields().with("action", drained ? "drain" : "undrain").with("port", port);
    }

    @Override
    public String inWords() {
      return (drained ? "drains" : "undrains") + " port " + port;
    }
  }

  /** The peer is negative if the port now names no rack. */
  public record Tuned(int port, int peer, int farPort) implements Action {
    @Override
    public Fields toFields() {
      return new Fields()
          .with("action", "tune")
          .with("port", port)
          .with("peer", peer)
          .with("farPort", farPort);
    }

    @Override
    public String inWords() {
      return "tunes port " + port + " to " + (peer < 0 ? "no rack" : "rack " + peer);
    }
  }

  /** The rack has noted an event for the replay. */
  public record Noted(String text) implements Action {
    @Override
    public Fields toFields() {
      return new Fields().with("action", "note").with("text", text);
    }

    @Override
    public String inWords() {
      return "notes \"" + text + "\"";
    }
  }

  /** As a line of the message log has it. */
  public Fields toFields() {
    Fields fields =
        new Fields().with("picos", picos).with("rack", rack).with("event", Names.of(cause));
    if (other >= 0) {
      fields.with("other", other);
    }
    if (port >= 0) {
      fields.with("port", port);
    }
    if (body != null) {
      fields.withAll(body.toFields());
    }
    return fields.with("actions", actions.stream().map(Action::toFields).toList());
  }

  public String inWords() {
    String kind = body == null ? "" : body.kind();
    String event =
        switch (cause) {
          case START -> "Rack %s starts".formatted(rack);
          case FLOW -> "Rack %s begins a flow to rack %s".formatted(rack, other);
          case FIRST_PACKET ->
              "Rack %s gets the first packet of a flow from rack %s".formatted(rack, other);
          case FLOW_END -> "The flow from rack %s to rack %s ends".formatted(rack, other);
          case MESSAGE -> "Rack %s gets %s from rack %s".formatted(rack, kind, other);
          case LOST -> "%s from rack %s to rack %s is lost".formatted(kind, other, rack);
          case TIMER -> "The timer %s of rack %s fires".formatted(kind, rack);
          case LIT -> "Port %s of rack %s is lit, to rack %s".formatted(port, rack, other);
          case DARK -> "Port %s of rack %s goes dark".formatted(port, rack);
          case CRASH -> "Rack %s crashes".formatted(rack);
          case RESTART -> "Rack %s restarts".formatted(rack);
        };
    return Names.printable(
        event
            + (actions.isEmpty()
                ? "."
                : ". It "
                    + TextTable.listed(actions.stream().map(Action::inWords).toList())
                    + "."));
  }
}
