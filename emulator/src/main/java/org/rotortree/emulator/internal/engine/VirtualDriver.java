package org.rotortree.emulator.internal.engine;

import org.apache.pekko.actor.typed.ActorRef;
import org.rotortree.emulator.internal.host.Mail;
import org.rotortree.emulator.internal.virtual.VirtualNetwork;
import org.rotortree.metrics.internal.NetworkReport;

/** The {@code virtual} engine. */
final class VirtualDriver extends ActorDriver {
  private final VirtualNetwork network;

  VirtualDriver(Stage stage) {
    this(
        stage,
        new VirtualNetwork(
            stage.job().setup().link(),
            stage.job().setup().faults(),
            stage.job().seed(),
            stage.layout().depth(),
            stage.scribe()));
  }

  private VirtualDriver(Stage stage, VirtualNetwork network) {
    super(stage, network);
    this.network = network;
  }

  @Override
  protected void flow(ActorRef<Mail> source) {
    network.run(source, failure());
  }

  @Override
  public NetworkReport report() {
    return new NetworkReport(network.levels(), network.linkWork(), admission.backlog(), null);
  }
}
