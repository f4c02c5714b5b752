package org.rotortree.metrics.internal.format;

import java.util.List;
import java.util.function.Function;
import org.rotortree.metrics.internal.format.PlotData.Line;

/** Names every series of a chart, in as many columns as fit. */
final class Legend {
  private static final int SAMPLE = 32;
  private static final int INDENT = SAMPLE + 5;
  private static final int GAP = 14;
  private static final double ROOM = Svg.WIDTH - 2 * Svg.MARGIN;

  private Legend() {}

  /** Returns where it ends below. */
  static double draw(Svg svg, PlotData chart, Function<Line, Look> looks, double top) {
    List<Line> series = chart.series();
    int columns = Math.min(series.size(), (int) (ROOM / INDENT));
    while (columns > 1 && start(series, columns, columns) - GAP > ROOM) {
      columns--;
    }
    // The same rows with fewer columns are more evenly filled.
    int rows = (series.size() + columns - 1) / columns;
    int even = (series.size() + rows - 1) / rows;
    columns = start(series, even, even) - GAP <= ROOM ? even : columns;
    double left = (Svg.WIDTH - Math.min(ROOM, start(series, columns, columns) - GAP)) / 2;
    double y = top - Svg.LINE / 2.0;
    for (int i = 0; i < series.size(); i++) {
      double x = left + start(series, columns, i % columns);
      y += i % columns == 0 ? Svg.LINE + 1 : 0;
      sample(svg, chart, series.get(i), looks.apply(series.get(i)), x, y);
      List<String> lines = Svg.wrapped(series.get(i).name(), ROOM - INDENT);
      for (int line = 0; line < lines.size(); line++) {
        y += line == 0 ? 0 : Svg.LINE;
        svg.text(x + INDENT, y, "start", lines.get(line));
      }
    }
    return y + Svg.LINE / 2.0;
  }

  /** How wide the columns before this one are. */
  private static double start(List<Line> series, int columns, int column) {
    double start = 0;
    for (int before = 0; before < column; before++) {
      double widest = 0;
      for (int i = before; i < series.size(); i += columns) {
        widest = Math.max(widest, Svg.width(series.get(i).name()));
      }
      start += INDENT + widest + GAP;
    }
    return start;
  }

  private static void sample(Svg svg, PlotData chart, Line line, Look look, double x, double y) {
    if (line.flag()) {
      look.rings(svg, new double[] {x + SAMPLE / 2.0}, new double[] {y});
      return;
    }
    if (chart.hasBars()) {
      look.bar(svg, x + 8, SAMPLE - 8, y + 6, y - 6);
      return;
    }
    if (chart.kind() == Plot.Kind.LINES) {
      look.line(svg, new double[] {x, x + SAMPLE}, new double[] {y, y});
    }
    if (PlotSvg.isMarked(chart, line)) {
      look.marks(svg, new double[] {x + SAMPLE / 2.0}, new double[] {y});
    }
  }
}
