package org.rotortree.emulator.internal.fabric.rack;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.internal.fabric.RackRecording;
import org.rotortree.metrics.internal.fabric.RackStep;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.RackPort;
import org.rotortree.topology.fabric.RackProtocol;

/**
 * Writes down a rack protocol's steps, in a run and in the checker alike.
 *
 * @param <M> the protocol's messages
 */
public final class RackScribe<M> {
  private final RackProtocol<M> protocol;
  private final List<RackStep.Action> actions = new ArrayList<>();

  public RackScribe(RackProtocol<M> protocol) {
    this.protocol = protocol;
  }

  /** An empty recording of racks that begin with these circuits. */
  public static RackRecording recording(List<Circuit> circuits, int racks, int ports) {
    return new RackRecording(
        Stream.of(RackAgent.firstPorts(circuits, racks, ports))
            .map(own -> Stream.of(own).map(port -> List.of(port.peer(), port.farPort())).toList())
            .toList());
  }

  public RackStep.Body describe(M body) {
    String kind =
        body instanceof Enum<?> constant ? constant.name() : body.getClass().getSimpleName();
    return new RackStep.Body(
        kind,
        Page.shortened(body.toString(), 300),
        Objects.requireNonNullElse(protocol.swapOf(body), ""));
  }

  public void sent(int to, M body) {
    actions.add(new RackStep.Sent(to, describe(body)));
  }

  public void portChanged(int port, RackPort before, RackPort now) {
    actions.add(
        before.names(now.peer(), now.farPort())
            ? new RackStep.Drained(port, now.drained())
            : new RackStep.Tuned(port, now.peer(), now.farPort()));
  }

  public void noted(String event) {
    actions.add(new RackStep.Noted(event));
  }

  boolean hasActions() {
    return !actions.isEmpty();
  }

  /** The step that has just been taken, with all actions since the one before. */
  public RackStep endStep(
      long picos, int rack, RackStep.Cause cause, int other, int port, @Nullable M body) {
    RackStep step =
        new RackStep(
            picos,
            rack,
            cause,
            other,
            port,
            body == null ? null : describe(body),
            List.copyOf(actions));
    actions.clear();
    return step;
  }
}
