package org.rotortree.metrics;

import org.rotortree.metrics.internal.format.Plot;

/** One chart of a {@link Report}. Axis titles carry the units. Not thread-safe. */
public final class Chart {
  /** How a chart draws its points. */
  public enum Kind {
    /** A line for each series. */
    LINES,
    /** A mark for each point, at a numeric x. */
    SCATTER,
    /** The series side by side, with x as a category. */
    BARS,
    /** The series on top of each other, with x as a category. */
    STACKED,
    /** A row for each series and a column for each x, coloured by y. */
    HEATMAP
  }

  private final Plot plot;

  /** An empty chart, with the titles of its x and y axes. */
  public Chart(Kind kind, String title, String x, String y) {
    plot = new Plot(Plot.Kind.valueOf(kind.name()), title, x, y);
  }

  /** Makes the x axis logarithmic, where every x of a line or scatter chart is above 0. */
  public Chart logX() {
    plot.logX();
    return this;
  }

  /**
   * Draws the line of this name in grey and without marks, as a bound to read the others against.
   */
  public Chart reference(String name) {
    plot.reference(name);
    return this;
  }

  /** Says what the error bars are, in a sentence that stands under the chart if it has any. */
  public Chart errorBars(String meaning) {
    plot.errorBars(meaning);
    return this;
  }

  /** Makes the y axis logarithmic. */
  public Chart logY() {
    plot.logY();
    return this;
  }

  /** Adds a point to the series of this name. An x that is not a number is shown as its text. */
  public Chart add(String name, Object x, double y) {
    return add(name, x, y, 0);
  }

  /** Adds a point with an error bar that reaches this far above and below it. */
  public Chart add(String name, Object x, double y, double error) {
    plot.add(name, x, y, error);
    return this;
  }

  /** Adds a point with an error bar from {@code low} to {@code high}. */
  public Chart add(String name, Object x, double y, double low, double high) {
    plot.add(name, x, y, low, high);
    return this;
  }

  Plot plot() {
    return plot;
  }
}
