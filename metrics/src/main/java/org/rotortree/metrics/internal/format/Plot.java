package org.rotortree.metrics.internal.format;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rotortree.metrics.internal.format.PlotData.Dot;
import org.rotortree.metrics.internal.format.PlotData.Line;

/**
 * One chart of a {@link Page}. The public {@code Chart} is its front, and describes each method.
 */
public final class Plot {
  /** How it draws its points. */
  public enum Kind {
    LINES,
    SCATTER,
    BARS,
    STACKED,
    HEATMAP
  }

  private final Kind kind;
  private final String title;
  private final String xTitle;
  private final String yTitle;
  private final Set<String> references = new HashSet<>();
  private final Map<String, List<Dot>> series = new LinkedHashMap<>();
  private final Set<String> flags = new HashSet<>();
  private String errorBars = "";
  private boolean logX;
  private boolean logY;

  public Plot(Kind kind, String title, String x, String y) {
    this.kind = kind;
    this.title = Page.shortened(title, 200);
    xTitle = x;
    yTitle = y;
  }

  public Plot logX() {
    logX = true;
    return this;
  }

  public Plot reference(String name) {
    references.add(name);
    return this;
  }

  /** Says in a sentence what the error bars are. The chart shows it if it has any. */
  public Plot errorBars(String meaning) {
    errorBars = meaning;
    return this;
  }

  public Plot logY() {
    logY = true;
    return this;
  }

  public Plot add(String name, Object x, double y) {
    return add(name, x, y, 0);
  }

  public Plot add(String name, Object x, double y, double error) {
    return add(name, x, y, y - Math.abs(error), y + Math.abs(error));
  }

  /** With an error bar from {@code low} to {@code high}. */
  public Plot add(String name, Object x, double y, double low, double high) {
    boolean known = Double.isFinite(low) && Double.isFinite(high);
    series
        .computeIfAbsent(name, key -> new ArrayList<>())
        .add(new Dot(position(x), y, known ? low : y, known ? high : y));
    return this;
  }

  /** Puts a grey mark on a point, which the legend explains by this name. */
  public Plot flag(String name, Object x, double y) {
    flags.add(name);
    return reference(name).add(name, x, y);
  }

  /** Frames a range of x with a reference line, as high as the points so far. */
  public Plot span(String name, double fromX, double toX) {
    DoubleSummaryStatistics heights =
        series.values().stream()
            .flatMap(List::stream)
            .filter(Dot::finite)
            .mapToDouble(Dot::y)
            .summaryStatistics();
    return reference(name)
        .add(name, fromX, heights.getMin())
        .add(name, fromX, heights.getMax())
        .add(name, toX, heights.getMax())
        .add(name, toX, heights.getMin());
  }

  private static Object position(Object x) {
    if (x instanceof Integer || x instanceof Long) {
      return x;
    }
    return x instanceof Number number ? number.doubleValue() : x.toString();
  }

  /** As it is now. A point that is not finite has no place in it. */
  PlotData data() {
    List<Line> lines = new ArrayList<>();
    series.forEach(
        (name, dots) ->
            lines.add(
                new Line(
                    name,
                    references.contains(name),
                    flags.contains(name),
                    dots.stream().filter(Dot::finite).toList())));
    return new PlotData(kind, title, xTitle, yTitle, logX, logY, lines, errorBars);
  }
}
