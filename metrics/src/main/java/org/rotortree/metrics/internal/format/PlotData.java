package org.rotortree.metrics.internal.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.metrics.internal.format.Plot.Kind;

/** The titles and numbers of a finished {@link Plot}. */
record PlotData(
    Kind kind,
    String title,
    String x,
    String y,
    boolean logX,
    boolean logY,
    List<Line> series,
    String errorBars) {
  // Further digits are the rounding error of a change of unit.
  private static final MathContext DIGITS = new MathContext(12);

  /** A point at a number or a text, with the ends of its error bar. */
  record Dot(Object x, double y, double low, double high) {
    boolean finite() {
      return Double.isFinite(y) && !(x instanceof Double at && !Double.isFinite(at));
    }

    boolean hasError() {
      return low != high;
    }

    String category() {
      return x instanceof Double number ? plain(number) : x.toString();
    }
  }

  /** One series, however it is drawn. A flag only marks points of the others. */
  record Line(String name, boolean reference, boolean flag, List<Dot> dots) {}

  Stream<Dot> dots() {
    return series.stream().flatMap(line -> line.dots().stream());
  }

  boolean hasBars() {
    return kind == Kind.BARS || kind == Kind.STACKED;
  }

  boolean numericX() {
    return (kind == Kind.LINES || kind == Kind.SCATTER)
        && dots().allMatch(dot -> dot.x() instanceof Number);
  }

  boolean logarithmicX() {
    return logX && numericX() && dots().allMatch(dot -> ((Number) dot.x()).doubleValue() > 0);
  }

  boolean logarithmicY() {
    return logY && dots().allMatch(dot -> dot.y() > 0);
  }

  List<String> categories() {
    return dots().map(Dot::category).distinct().toList();
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros().toPlainString();
  }

  /** A heat map's y axis names its rows, and its title names the values. */
  String csv() {
    StringBuilder out = new StringBuilder();
    boolean map = kind == Kind.HEATMAP;
    try {
      Csv.row(out, List.of(map ? y : "series", x, map ? title : y, "low", "high"));
      for (Line line : series) {
        for (Dot dot : line.dots()) {
          String low = dot.hasError() ? plain(dot.low()) : "";
          String high = dot.hasError() ? plain(dot.high()) : "";
          Csv.row(out, List.of(line.name(), dot.category(), plain(dot.y()), low, high));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
