package org.rotortree.emulator.internal.settings;

import java.util.List;

/** The settings that make a comparison of fabrics fair. */
public final class ComparisonKeys {
  public static final Setting<Boolean> CAPACITY =
      Setting.toggle(
          "capacity",
          "Find the highest steady load, by bisection. Each trial run then has at least --flows flows.");
  public static final Setting<Boolean> EQUAL_COST =
      Setting.toggle(
          "equal-cost",
          "Give each topology as many ports as it can have for the cost of the first one.");
  public static final Setting<String> COST_OF =
      Setting.value(
          "cost-of",
          "NAME",
          null,
          text -> text,
          "The topology whose cost --equal-cost matches (default: the first that is named).");
  public static final Setting<Double> OPTICAL_PORT_COST =
      Setting.value(
          "optical-port-cost",
          "X",
          "1.5",
          text -> Math.max(1e-3, Values.real(0, 1000).apply(text)),
          "The cost of a port on an optical switch, as a multiple of a static port's.");
  public static final Setting<List<Long>> SIZE_CLASSES =
      Setting.value(
          "size-classes",
          "SIZES",
          "10kB,100kB,1MB,10MB",
          text ->
              Values.items(List.of(text)).stream().map(Values::bytes).sorted().distinct().toList(),
          "The limits of the size classes by which a sweep charts completion times.");

  static final Topic TOPIC =
      Topic.of("Comparisons", CAPACITY, EQUAL_COST, COST_OF, OPTICAL_PORT_COST, SIZE_CLASSES);

  private ComparisonKeys() {}
}
