package org.rotortree.emulator.internal.tree.plan;

import java.util.List;
import java.util.Optional;
import org.rotortree.emulator.internal.flows.FlowOptions;
import org.rotortree.emulator.internal.flows.LoadOptions;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.TraceKeys;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.emulator.internal.tree.engine.Generator;
import org.rotortree.emulator.internal.tree.engine.HeapEstimate;
import org.rotortree.emulator.internal.tree.run.Workload;
import org.rotortree.topology.Tree;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.generate.Arrivals;
import org.rotortree.traffic.internal.store.Trace;

/** Opens the traffic that settings describe. */
final class WorkloadReader {
  private WorkloadReader() {}

  static Workload open(Settings settings, LoadOptions load, Inputs inputs) {
    if (inputs.recorded(settings).isPresent()) {
      return Workload.of(read(settings, detail(load), inputs));
    }
    Generator generator = generator(settings);
    return settings.blaming(Keys.SEQUENCE, () -> Workload.of(generator));
  }

  private static Generator generator(Settings settings) {
    settings.forbid("this applies to a trace; name one with --trace", TraceKeys.ALL);
    if (settings.find(Keys.ARRIVALS).equals(Optional.of(Arrivals.TRACE))) {
      throw settings.refuse(Keys.ARRIVALS, "name the trace with --trace");
    }
    int elements = Tree.size(settings.get(Keys.DEPTH));
    settings.blaming(
        Keys.DEPTH, () -> HeapEstimate.requireForNodes(elements, settings.changes(Keys.ZIPF)));
    long requests = FlowKeys.generatedRows(settings);
    long seed = settings.get(Keys.SEED);
    if (settings.has(Keys.ADVERSARY)) {
      settings.forbid(
          "--adversary already gives every request",
          List.of(Keys.ZIPF, Keys.REPEAT, Keys.SEQUENCE));
      String placement = settings.get(Keys.PLACEMENT);
      if (!placement.matches("random|in-order")) {
        throw settings.refuse(
            Keys.PLACEMENT, "an adversary needs the placement random or in-order");
      }
      return new Generator.Adversarial(
          settings.get(Keys.ADVERSARY), elements, requests, placement.equals("random"), seed);
    }
    List<String> sequence = Values.items(settings.all(Keys.SEQUENCE));
    if (!sequence.isEmpty()) {
      settings.forbid(
          "--sequence already gives every request",
          List.of(Keys.REQUESTS, FlowKeys.FLOWS, Keys.ZIPF, Keys.REPEAT));
      return new Generator.Listed(elements, sequence);
    }
    return new Generator.Drawn(
        elements, requests, settings.get(Keys.ZIPF), settings.get(Keys.REPEAT), seed);
  }

  private static Trace read(Settings settings, TraceOptions.Detail detail, Inputs inputs) {
    settings.forbid(
        "this shapes generated traffic, and cannot go with --trace",
        List.of(Keys.ZIPF, Keys.REPEAT, Keys.SEQUENCE, Keys.ADVERSARY));
    String only = settings.find(TraceKeys.SOURCE).orElse(null);
    Trace.RowOrder order = settings.get(Keys.ROW_ORDER);
    return inputs.trace(
        Trace.class,
        settings,
        detail,
        order,
        (origin, options) -> Trace.read(origin, options, only, order));
  }

  /** How much of a trace's times and sizes this load needs. */
  private static TraceOptions.Detail detail(LoadOptions load) {
    if (load.arrivals() == Arrivals.TRACE) {
      return TraceOptions.Detail.REQUIRED;
    }
    FlowOptions flows = load.flows();
    boolean cut = flows != null && flows.mtuBytes() != FlowOptions.UNCUT && flows.sizes() == null;
    return cut || load.traceSizes() ? TraceOptions.Detail.SIZES : TraceOptions.Detail.NONE;
  }
}
