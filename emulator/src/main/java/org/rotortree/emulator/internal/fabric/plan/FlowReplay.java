package org.rotortree.emulator.internal.fabric.plan;

import java.util.Map;
import java.util.function.Consumer;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Topic;
import org.rotortree.traffic.fabric.Flow;
import org.rotortree.traffic.internal.RequestSink;
import org.rotortree.traffic.internal.supply.FlowSupply;

/** The flows that a fabric's settings describe, for a command that does not run them. */
public final class FlowReplay {
  /** The settings that make it a fabric's traffic. */
  public static final Topic TOPIC =
      Topic.of(
          "A fabric's flows (any of these selects them)",
          FabricKeys.PATTERN,
          FabricKeys.RACKS,
          FabricKeys.HOSTS,
          FabricKeys.ENDPOINTS,
          FabricKeys.DURATION,
          Keys.PARAM,
          Keys.PAYLOAD);

  private FlowReplay() {}

  /** Hosts are given by their numbers. */
  public static void replay(
      Settings settings, Inputs inputs, RequestSink sink, Consumer<String> notes) {
    FabricWorkload workload = FabricWorkload.open(settings, GraphFile.open(settings), inputs);
    Map<String, String> texts =
        ParameterChecks.texts(settings, workload.parameters(), "this traffic and its options");
    FlowSupply supply = workload.supply(settings, texts, notes, notes);
    for (var arrivals = supply.arrivals(); arrivals.hasNext(); ) {
      if (!(arrivals.next() instanceof Flow flow)) {
        throw new BadInputException(
            supply.name()
                + " has jobs, whose flows a table of times cannot hold; run it with 'rotortree fabric --out DIR', whose flows.csv has the resulting times");
      }
      String source = Integer.toString(flow.source());
      sink.add(source, Integer.toString(flow.destination()), flow.startPicos(), flow.bytes());
    }
  }
}
