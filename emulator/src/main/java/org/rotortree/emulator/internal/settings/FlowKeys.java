package org.rotortree.emulator.internal.settings;

import java.nio.file.Path;
import java.util.Optional;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.generate.FlowSizes;
import org.rotortree.traffic.internal.text.FlowSizeCells;

/** The settings that make a run's traffic flows. */
public final class FlowKeys {
  private static final long DEFAULT_FLOWS = 1000;

  public static final Setting<Long> MTU =
      Setting.value(
          "mtu",
          "SIZE",
          null,
          FlowKeys::mtu,
          "Treat each row of the traffic as a flow, and cut it into packets with at most this payload, as in 1436B.");
  public static final Setting<Path> SIZES =
      Setting.path("flow-sizes", "FILE", "Draw each flow's size from this distribution.");
  public static final Setting<Long> SIZE_UNIT =
      Setting.value(
          "size-unit",
          "UNIT",
          null,
          FlowKeys::sizeUnit,
          "The unit of the sizes in --flow-sizes, or else in the trace: bytes, packets (of 1460B), KB, or a size such as 1000B.");
  public static final Setting<FlowSizes.Between> SIZES_BETWEEN =
      Setting.choice(
          "sizes-between",
          FlowSizes.Between.values(),
          null,
          "Whether to draw sizes uniformly between the lines of --flow-sizes, or only the listed sizes (default: uniform, unless the mean that the file states fits steps)");
  public static final Setting<Double> LOAD =
      Setting.value(
          "load",
          "F",
          null,
          FlowKeys::load,
          "The offered load, as a share of the source's link rate, as in 0.3. Flows arrive as a Poisson process.");
  public static final Setting<Long> FLOWS =
      Setting.value(
          "flows",
          "N",
          null,
          Values.whole(1, 100_000_000_000L),
          "How many flows to generate (default: 1000 with --flow-sizes), or to read from a trace.");
  public static final Setting<Long> WARM_UP =
      Setting.value(
          "warm-up",
          "TIME",
          "0s",
          Values::picos,
          "Leave flows that arrive before this time out of the flow figures.");

  static final Topic TOPIC =
      Topic.of("Flows", MTU, SIZES, SIZE_UNIT, SIZES_BETWEEN, LOAD, FLOWS, WARM_UP);

  private FlowKeys() {}

  /** Whether the run follows flows, and reports on them. */
  public static boolean wanted(Settings settings) {
    return settings.has(MTU) || settings.has(SIZES) || settings.has(LOAD);
  }

  /** The rows of traffic that were asked for, as flows or as requests. */
  public static Optional<Long> rows(Settings settings) {
    if (settings.has(FLOWS) && settings.has(Keys.REQUESTS)) {
      throw settings.refuse(FLOWS, "this and --requests both count the traffic's rows; give one");
    }
    return settings.find(FLOWS).or(() -> settings.find(Keys.REQUESTS));
  }

  /** The rows to generate, which are fewer by default if their sizes are drawn. */
  public static long generatedRows(Settings settings) {
    return rows(settings).orElse(settings.has(SIZES) ? DEFAULT_FLOWS : settings.get(Keys.REQUESTS));
  }

  /** Everyone gives an MTU or a queue in bytes, so it needs no unit. */
  static String inBytes(String text) {
    return text.strip().matches("\\d+") ? text + "B" : text;
  }

  private static long mtu(String text) {
    long bytes = Values.bytes(inBytes(text));
    if (bytes == 0) {
      throw new BadInputException("a packet must carry at least 1B");
    }
    return bytes;
  }

  private static long sizeUnit(String text) {
    Long named = FlowSizeCells.unit(text.strip());
    long bytes = named != null ? named : text.matches(".*\\d.*") ? Values.bytes(inBytes(text)) : 0;
    if (bytes == 0) {
      throw new BadInputException(
          "must be bytes, packets, KB, MB, or a size such as 1000B, not " + Names.quote(text));
    }
    return bytes;
  }

  private static double load(String text) {
    boolean percent = text.strip().endsWith("%");
    double share =
        Values.number(text.strip().replaceFirst("%$", "")).doubleValue() / (percent ? 100 : 1);
    if (share <= 0 || share > (percent ? 100 : 10)) {
      throw new BadInputException(
          "must be above zero and at most 10, as in 0.3 or 30%, not " + Names.quote(text));
    }
    return share;
  }
}
