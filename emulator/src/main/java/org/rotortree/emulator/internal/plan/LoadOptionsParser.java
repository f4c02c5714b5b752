package org.rotortree.emulator.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.flows.FlowOptions;
import org.rotortree.emulator.internal.flows.LoadOptions;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.TraceKeys;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.traffic.internal.context.RequestSource;
import org.rotortree.traffic.internal.generate.Arrivals;
import org.rotortree.traffic.internal.generate.FlowSizes;
import org.rotortree.traffic.internal.read.FlowSizeFiles;

/** Reads when requests arrive, how large they are, and whether they are flows. */
public final class LoadOptionsParser {
  private LoadOptionsParser() {}

  /** A program's times and sizes count wherever they can. */
  public static LoadOptions of(Settings settings, Optional<RequestSource> recorded) {
    FlowOptions flows = flows(settings);

    boolean rated = settings.has(Keys.ARRIVAL_RATE) || settings.has(FlowKeys.LOAD);
    Optional<RequestSource> brought =
        recorded.filter(any -> flows != null || Keys.engine(settings).virtualTime());
    boolean replayed =
        !rated
            && !settings.has(Keys.ARRIVALS)
            && brought.filter(RequestSource::bringsTimes).isPresent();
    boolean sized =
        !replayed
            && !settings.has(FlowKeys.SIZES)
            && brought.filter(RequestSource::bringsSizes).isPresent();
    Arrivals arrivals =
        settings
            .find(Keys.ARRIVALS)
            .orElse(rated ? Arrivals.POISSON : replayed ? Arrivals.TRACE : Arrivals.CLOSED);
    if (rated != (arrivals == Arrivals.FIXED || arrivals == Arrivals.POISSON)) {
      throw settings.refuse(
          Keys.ARRIVALS,
          Names.of(arrivals)
              + " arrivals "
              + (rated
                  ? "take no --arrival-rate or --load"
                  : "need a rate, as in --arrival-rate 2000/s"));
    }
    if (arrivals != Arrivals.TRACE) {
      settings.forbid("this applies to --arrivals trace", List.of(Keys.ROW_ORDER));
    }
    return new LoadOptions(
        arrivals,
        flows != null && settings.has(FlowKeys.LOAD)
            ? perSecond(settings, flows, recorded.isPresent())
            : settings.find(Keys.ARRIVAL_RATE).orElse(0.0),
        settings.get(Keys.PAYLOAD),
        settings.find(TraceKeys.SIZES).orElse(sized),
        flows);
  }

  /** The settings, with what a program's traffic implied, as a file's would have to say it. */
  public static Settings withDefaults(Settings settings, LoadOptions load) {
    Settings timed =
        load.arrivals() == Arrivals.TRACE && !settings.has(Keys.ARRIVALS)
            ? settings.with(Keys.ARRIVALS, Arrivals.TRACE)
            : settings;
    return load.traceSizes() && !settings.has(TraceKeys.SIZES)
        ? timed.with(TraceKeys.SIZES, true)
        : timed;
  }

  private static @Nullable FlowOptions flows(Settings settings) {
    FlowSizes sizes = sizes(settings);
    if (!FlowKeys.wanted(settings)) {
      settings.forbid(
          "this applies to flows; add --mtu or --flow-sizes", List.of(FlowKeys.WARM_UP));
      return null;
    }
    if (settings.has(FlowKeys.SIZES)) {
      settings.forbid(
          "--flow-sizes already gives every size", List.of(Keys.PAYLOAD, TraceKeys.SIZES));
    }
    return new FlowOptions(
        settings.find(FlowKeys.MTU).orElse(FlowOptions.UNCUT),
        sizes,
        settings.get(FlowKeys.WARM_UP),
        settings.find(FlowKeys.LOAD).orElse(0.0) >= 1);
  }

  /** What sizes are drawn from; null without a file of them. */
  public static @Nullable FlowSizes sizes(Settings settings) {
    if (!settings.has(FlowKeys.SIZES)) {
      settings.forbid("this applies to --flow-sizes", List.of(FlowKeys.SIZES_BETWEEN));
      if (!settings.has(Keys.TRACE)) {
        settings.forbid("this applies to --flow-sizes or --trace", List.of(FlowKeys.SIZE_UNIT));
      }
      return null;
    }
    return FlowSizeFiles.read(
        settings.get(FlowKeys.SIZES),
        settings.find(FlowKeys.SIZE_UNIT).orElse(null),
        settings.find(FlowKeys.SIZES_BETWEEN).orElse(null));
  }

  /** How the file of sizes was read, and the mean that follows. */
  public static List<String> remarks(Settings settings, @Nullable FlowSizes sizes) {
    if (sizes == null) {
      return List.of();
    }
    String mean =
        "the mean size is "
            + Digits.scaled(sizes.meanBytes(), "B")
            + " ("
            + Math.round(sizes.meanBytes())
            + " B), with --sizes-between "
            + Names.of(sizes.between());
    return Stream.concat(sizes.notes().stream(), Stream.of(mean))
        .map(note -> settings.get(FlowKeys.SIZES) + ": " + note)
        .toList();
  }

  private static double perSecond(Settings settings, FlowOptions flows, boolean recorded) {
    settings.forbid("--load already gives the rate", List.of(Keys.ARRIVAL_RATE));
    FlowSizes sizes = flows.sizes();
    if (sizes == null && (recorded || settings.get(Keys.PAYLOAD) == 0)) {
      throw settings.refuse(
          FlowKeys.LOAD,
          "this needs --flow-sizes"
              + (recorded
                  ? "; pace a trace's own sizes with --arrivals trace or --arrival-rate"
                  : " or --payload"));
    }
    double meanBytes = sizes == null ? (double) settings.get(Keys.PAYLOAD) : sizes.meanBytes();
    double perSecond =
        settings.get(FlowKeys.LOAD)
            * (double) LinkProfiles.of(settings).bitsPerSecond()
            / (8 * meanBytes);
    // A trace's length is not known yet, so only its first gap can be judged.
    long gaps = recorded ? 1 : FlowKeys.generatedRows(settings) - 1;
    if ((double) gaps / perSecond > Picos.toSeconds(Long.MAX_VALUE)) {
      throw settings.refuse(
          FlowKeys.LOAD,
          "at this load the flows would take over 106 days, where the clock ends; raise it");
    }
    return perSecond;
  }
}
