package org.rotortree.emulator.internal.settings;

/** The settings of what goes wrong in a fabric, and of how late racks hear of it. */
public final class FailureKeys {
  public static final Setting<Long> ROUTE_DELAY =
      Setting.value(
          "route-delay",
          "TIME",
          null,
          Values::picos,
          "How long news of a change takes to reach the racks that it does not touch (default: none).");
  public static final Setting<Double> LOSS =
      Keys.LOSS.described("0", "The probability that a circuit loses a packet.");
  public static final Setting<Values.DownPeriod> OUTAGE =
      Keys.OUTAGE
          .described(
              null,
              "The circuits between two racks are down, as in 0-5:1ms..3ms or 0-5:1ms..never. Repeat it for several.")
          .labelled("A-B:FROM..UNTIL");
  public static final Setting<Values.DownPeriod> CRASH =
      Keys.CRASH
          .described(null, "A rack's switch is down, as in 3:2ms..3ms. Repeat it for several.")
          .labelled("RACK:FROM..UNTIL");
  public static final Setting<Values.DownPeriod> SWITCH_OUTAGE =
      Setting.list(
          "switch-outage",
          "PORT:FROM..UNTIL",
          Values::downPeriod,
          "That port of every rack, counted from 0, is down. Repeat it for several.");
  public static final Setting<Double> FAILED_PORTS =
      Setting.value(
          "failed-ports",
          "SHARE",
          "0",
          Values.real(0, 1),
          "This share of the racks' ports, chosen by the seed, is dead from the start.");
  public static final Setting<Long> DETECTION_DELAY =
      Setting.value(
          "detection-delay",
          "TIME",
          "10us",
          Values::picos,
          "How long the ends of a circuit take to notice that it has failed, or is back.");
  public static final Setting<Long> GIVE_UP =
      Setting.value(
          "give-up",
          "TIME",
          null,
          Values::picos,
          "Give up a flow that has been cut off for this long (default: 1s, or more on a slow fabric).");

  static final Topic TOPIC =
      Topic.of(
          "Late news and failures",
          ROUTE_DELAY,
          LOSS,
          OUTAGE,
          CRASH,
          SWITCH_OUTAGE,
          FAILED_PORTS,
          DETECTION_DELAY,
          GIVE_UP);

  private FailureKeys() {}
}
