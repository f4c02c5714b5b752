package org.rotortree.metrics.internal.format;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rotortree.metrics.internal.format.PlotData.Line;

/** How a series is told from the others: by colour, and in print by marks, dashes and hatching. */
record Look(int number, boolean reference) {
  private static final String GREY = "#808080";
  // Okabe and Ito's colours, which stay apart under colour blindness, and four of Brewer's. The
  // lists' lengths differ, so that their combinations repeat late.
  private static final List<String> COLOURS =
      List.of(
          "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9", "#000000", "#7B3294",
          "#8C510A", "#01665E", "#C51B7D");

  private static final List<String> DASHES =
      List.of("none", "7 3", "2 2", "9 3 2 3", "13 3", "4 4", "7 2 2 2 2 2");
  private static final List<String> OUTLINES =
      List.of(
          "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z",
          "m-3.2-3.2h6.4v6.4h-6.4z",
          "m0-4.4l4.2 7.4h-8.4z",
          "m0-4.6l4.2 4.6l-4.2 4.6l-4.2-4.6z",
          "m0 4.4l4.2-7.4h-8.4z");
  private static final List<String> HATCHES =
      List.of(
          "",
          "M0 6L6 0M-1 1L1-1M5 7L7 5",
          "M0 0L6 6M5-1L7 1M-1 5L1 7",
          "M0 3H6",
          "M0 6L6 0M0 0L6 6",
          "M2 3H4",
          "M3 0V6",
          "M0 3H6M3 0V6");

  private record Key(String name, boolean reference) {
    static Key of(Line line) {
      return new Key(line.name(), line.reference());
    }

    /** Its place among these names, which may have a suffix as in "rotor/ndp"; otherwise -1. */
    int placeIn(List<String> names) {
      return reference ? -1 : names.indexOf(name.split("/|, ", 2)[0]);
    }
  }

  /**
   * Gives each name one look for all charts: the first that none beside it in any chart has. Each
   * of the regular names has the colour of its place in that list, whatever else is drawn.
   */
  static Function<Line, Look> across(List<PlotData> charts, List<String> regulars) {
    Map<Key, BitSet> chartsOf = new LinkedHashMap<>();
    for (int i = 0; i < charts.size(); i++) {
      for (Line line : charts.get(i).series()) {
        chartsOf.computeIfAbsent(Key.of(line), first -> new BitSet()).set(i);
      }
    }
    Map<Look, BitSet> taken = new HashMap<>();
    Map<Key, Look> looks = new HashMap<>();
    List<Key> regularsFirst =
        chartsOf.keySet().stream()
            .sorted(Comparator.comparing(key -> key.placeIn(regulars) < 0))
            .toList();
    for (Key key : regularsFirst) {
      BitSet own = requireNonNull(chartsOf.get(key));
      Look look = new Look(Math.max(0, key.placeIn(regulars)), key.reference());
      // A regular name's second line keeps the colour, and differs in its dashes and marks.
      int stride = key.placeIn(regulars) < 0 ? 1 : COLOURS.size();
      while (taken.getOrDefault(look, new BitSet()).intersects(own)) {
        look = new Look(look.number + stride, key.reference());
      }
      taken.computeIfAbsent(look, first -> new BitSet()).or(own);
      looks.put(key, look);
    }
    return line -> requireNonNull(looks.get(Key.of(line)));
  }

  String colour() {
    return reference ? GREY : COLOURS.get(number % COLOURS.size());
  }

  String dashes() {
    return reference ? (2 + 3 * number) + " 3" : DASHES.get(number % DASHES.size());
  }

  String outline() {
    return OUTLINES.get(number % OUTLINES.size());
  }

  /** Draws a line through these x and y. */
  void line(Svg svg, double[] xs, double[] ys) {
    svg.add("<path fill='none' stroke='{}' stroke-width='{}'", colour(), reference ? 1.3 : 1.7);
    svg.add(" stroke-dasharray='{}' stroke-linejoin='round' d='", dashes());
    for (int i = 0; i < xs.length; i++) {
      svg.add(i == 0 ? "M{} {}" : "L{} {}", xs[i], ys[i]);
    }
    svg.add("'/>\n");
  }

  void marks(Svg svg, double[] xs, double[] ys) {
    boolean hollow = reference || number / OUTLINES.size() % 2 == 1;
    svg.add("<path fill='{}' stroke='{}' d='", hollow ? "#fff" : colour(), colour());
    for (int i = 0; i < xs.length; i++) {
      svg.add("M{} {}{}", xs[i], ys[i], outline());
    }
    svg.add("'/>\n");
  }

  /** Draws its mark twice as large and open, so that it encloses another series' mark. */
  void rings(Svg svg, double[] xs, double[] ys) {
    for (int i = 0; i < xs.length; i++) {
      svg.add("<path fill='none' stroke='{}' stroke-width='0.7'", Svg.INK);
      svg.add(" transform='translate({} {}) scale(2.1)' d='M0 0{}'/>\n", xs[i], ys[i], outline());
    }
  }

  /** Defines what {@link #bar} fills with. Charts on one page may define it again, alike. */
  void defineHatching(Svg svg) {
    svg.add("<defs><pattern id='{}' width='6' height='6' patternUnits='userSpaceOnUse'", id())
        .add(" patternTransform='scale({})'>", 1 + 0.5 * ((number - 1) / (HATCHES.size() - 1) % 4))
        .add("<rect width='6' height='6' fill='{}'/>", colour())
        .add("<path d='M0 0{}' stroke='#fff' stroke-width='1.2'/>", hatch())
        .add("</pattern></defs>\n");
  }

  private String hatch() {
    // Only the first is plain, as a larger scale would not tell two plain ones apart.
    return HATCHES.get(number == 0 ? 0 : 1 + (number - 1) % (HATCHES.size() - 1));
  }

  private String id() {
    return (reference ? "reference" : "hatch") + number;
  }

  void bar(Svg svg, double left, double width, double from, double to) {
    svg.add("<path d='M{} {}V{}h{}V{}z'", left, from, to, width, from)
        .add(" fill='url(#{})' stroke='{}' stroke-width='0.7'/>\n", id(), colour());
  }
}
