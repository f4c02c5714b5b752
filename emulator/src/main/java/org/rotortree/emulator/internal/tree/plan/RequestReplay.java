package org.rotortree.emulator.internal.tree.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.flows.FlowOptions;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.plan.LoadOptionsParser;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Topic;
import org.rotortree.emulator.internal.settings.TraceKeys;
import org.rotortree.emulator.internal.tree.engine.TreeOptions;
import org.rotortree.emulator.internal.tree.run.Workload;
import org.rotortree.internal.Seeds;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.internal.RequestSink;
import org.rotortree.traffic.internal.TreeTraffic;
import org.rotortree.traffic.internal.context.RequestSource;
import org.rotortree.traffic.internal.context.TraceFacts;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.generate.Arrivals;
import org.rotortree.traffic.internal.store.Trace;

/** The requests that settings describe, in their own order, for commands that do not run them. */
public final class RequestReplay {
  public static final List<Topic> TOPICS =
      List.of(
          Topic.of(
              "Generated traffic",
              Keys.DEPTH,
              Keys.REQUESTS,
              Keys.ZIPF,
              Keys.REPEAT,
              Keys.SEQUENCE,
              Keys.ADVERSARY,
              Keys.PLACEMENT,
              Keys.SEED,
              Keys.ARRIVALS,
              Keys.ROW_ORDER,
              Keys.ARRIVAL_RATE),
          Topic.of(
              "Flows",
              FlowKeys.SIZES,
              FlowKeys.SIZE_UNIT,
              FlowKeys.SIZES_BETWEEN,
              FlowKeys.LOAD,
              FlowKeys.FLOWS,
              Keys.LINK,
              Keys.LINK_RATE),
          new Topic(
              "Traces",
              Stream.concat(Stream.of(Keys.TRACE, Keys.PLUGIN), TraceKeys.ALL.stream()).toList()));

  private RequestReplay() {}

  /** Returns how the trace was understood, if there is one. */
  public static Optional<TraceFacts> replay(
      Settings settings, Inputs inputs, RequestSink sink, Consumer<String> notes) {
    Optional<RequestSource> recorded = inputs.recorded(settings);
    if (recorded.isPresent()
        && Stream.of(
                TraceKeys.SOURCE,
                TraceKeys.SHA256,
                FlowKeys.SIZES,
                FlowKeys.SIZES_BETWEEN,
                Keys.ROW_ORDER,
                FlowKeys.LOAD,
                Keys.ARRIVALS,
                Keys.ARRIVAL_RATE,
                Keys.ZIPF,
                Keys.REPEAT,
                Keys.SEQUENCE,
                Keys.ADVERSARY)
            .noneMatch(settings::has)) {
      List<TraceFormat> formats = inputs.catalog(settings).formats();
      TraceOptions reading =
          TraceKeys.options(settings, TraceOptions.Detail.WHERE_READABLE, formats);
      return Optional.of(recorded.get().read(reading, sink));
    }
    TreeOptions options = TreeOptionsParser.of(settings, inputs);
    FlowOptions flows = options.load().flows();
    LoadOptionsParser.remarks(settings, flows == null ? null : flows.sizes()).forEach(notes);
    if (recorded.isPresent() && options.load().arrivals() == Arrivals.CLOSED) {
      notes.accept(
          "with these options, any times of the trace are left out; --arrivals trace keeps them");
    }
    Workload workload = WorkloadReader.open(settings, options.load(), inputs);
    for (Map.Entry<String, TreeTraffic> tree : workload.trees().entrySet()) {
      long seed = Seeds.ofTree(tree.getKey(), options.seed());
      options.load().pace(tree.getValue(), seed).replay(tree.getKey(), sink);
    }
    return workload.trace().map(Trace::facts);
  }
}
