package org.rotortree.bench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Contestants that take turns, so that a machine's changing load meets them all alike. */
final class Contest {
  private final String title;
  private final Map<String, DoubleSupplier> contestants = new LinkedHashMap<>();
  private final List<Map.Entry<String, String>> pairs = new ArrayList<>();

  Contest(String title) {
    this.title = title;
  }

  /** Ratios are to the first contestant. */
  Contest with(String name, DoubleSupplier figure) {
    contestants.put(name, figure);
    return this;
  }

  /** Adds a row with the ratio of one contestant to another. */
  Contest comparing(String name, String peer) {
    pairs.add(Map.entry(name, peer));
    return this;
  }

  /** A Markdown table of medians. Each ratio is taken within its round. */
  String run(int rounds) {
    Map<String, double[]> figures = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, DoubleSupplier> contestant : contestants.entrySet()) {
        figures.computeIfAbsent(contestant.getKey(), name -> new double[rounds])[round] =
            contestant.getValue().getAsDouble();
      }
    }
    StringBuilder table =
        new StringBuilder(
            "\n| " + title + " | Median | Ratio | Range of the ratio |\n|---|--:|--:|--:|\n");
    double[] first = figures.values().iterator().next();
    figures.forEach((name, own) -> table.append(row(name, own, first)));
    for (Map.Entry<String, String> pair : pairs) {
      table.append(
          row(
              pair.getKey() + ", against " + pair.getValue(),
              requireNonNull(figures.get(pair.getKey())),
              requireNonNull(figures.get(pair.getValue()))));
    }
    return table.toString();
  }

  private static String row(String name, double[] own, double[] peer) {
    double[] ratios =
        IntStream.range(0, own.length).mapToDouble(i -> own[i] / peer[i]).sorted().toArray();
    return "| "
        + String.join(
            " | ",
            name,
            brief(median(Arrays.stream(own).sorted().toArray())),
            brief(median(ratios)),
            brief(ratios[0]) + " to " + brief(ratios[ratios.length - 1]))
        + " |\n";
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private static String brief(double figure) {
    return String.format(
        Locale.ROOT, figure < 10 ? "%.2f" : figure < 100 ? "%.1f" : "%,.0f", figure);
  }
}
