package org.rotortree.emulator.internal.settings;

/** The settings of what goes wrong in a fabric, and of how late racks hear of it. */
public final class FailureKeys {
  public static final Setting<Long> ROUTE_DELAY =
      Setting.value(
          "route-delay",
          "TIME",
          null,
          Values::picos,
          "How long other racks take to learn that a circuit has changed (default: none, or 20us under a rack protocol).");
  public static final Setting<Double> LOSS =
      Keys.LOSS.described("0", "The probability that a circuit loses a packet.");
  public static final Setting<Values.DownPeriod> OUTAGE =
      Keys.OUTAGE
          .described(
              null,
              "Take the circuits between two racks down, as in 0-5:1ms..3ms or 0-5:1ms..never. Repeat the option for several outages.")
          .labelled("A-B:FROM..UNTIL");
  public static final Setting<Values.DownPeriod> CRASH =
      Keys.CRASH
          .described(
              null,
              "Crash a rack's switch and restart it, as in 3:2ms..3ms. Repeat the option for several crashes.")
          .labelled("RACK:FROM..UNTIL");
  public static final Setting<Values.DownPeriod> SWITCH_OUTAGE =
      Setting.list(
          "switch-outage",
          "PORT:FROM..UNTIL",
          Values::downPeriod,
          "Take one optical switch down, and so this port of every rack, as in 2:5ms..12ms. Ports count from 0. Repeat the option for several outages.");
  public static final Setting<Double> FAILED_PORTS =
      Setting.value(
          "failed-ports",
          "SHARE",
          "0",
          Values.real(0, 1),
          "The share of the racks' ports that have failed from the start. The seed chooses them.");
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
