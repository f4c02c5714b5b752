package org.rotortree.metrics.internal.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rotortree.metrics.internal.format.Plot.Kind;
import org.rotortree.metrics.internal.format.PlotData.Dot;
import org.rotortree.metrics.internal.format.PlotData.Line;

/** Draws a chart, for the page and for a paper alike. */
final class PlotSvg {
  private static final int MOST_MARKS = 16;
  private static final int WIDEST_BAR = 48;

  private final Svg svg = new Svg();
  private final PlotData chart;
  private final Function<Line, Look> looks;
  private final List<Line> series;
  private final PlotAxes axes;

  private PlotSvg(PlotData chart, Function<Line, Look> looks) {
    this.chart = chart;
    this.looks = looks;
    List<Line> drawn = chart.series().stream().filter(line -> !line.flag()).toList();
    series = chart.kind() == Kind.STACKED ? stacked(drawn) : drawn;
    double top = svg.title(chart.title());
    if (chart.hasBars()) {
      series.forEach(line -> looks.apply(line).defineHatching(svg));
    }
    // A lone series is named too, as a saved chart has no page around it.
    if (chart.series().size() > 1
        || series.stream().anyMatch(line -> !chart.y().contains(line.name()))) {
      top = Legend.draw(svg, chart, looks, top) + 6;
    }
    axes = new PlotAxes(chart, series.stream().flatMap(line -> line.dots().stream()).toList(), top);
  }

  static String of(PlotData chart, Function<Line, Look> looks) {
    return chart.kind() == Kind.HEATMAP ? HeatmapSvg.of(chart) : new PlotSvg(chart, looks).draw();
  }

  /** Each point raised by those before it on its side of zero. */
  private static List<Line> stacked(List<Line> series) {
    Map<String, Double> ends = new HashMap<>();
    List<Line> raised = new ArrayList<>();
    for (Line line : series) {
      List<Dot> dots = new ArrayList<>();
      for (Dot dot : line.dots()) {
        double end = ends.merge((dot.y() < 0 ? "-" : "+") + dot.category(), dot.y(), Double::sum);
        double base = end - dot.y();
        dots.add(new Dot(dot.x(), end, base + dot.low(), base + dot.high()));
      }
      raised.add(new Line(line.name(), line.reference(), line.flag(), dots));
    }
    return raised;
  }

  private String draw() {
    double end = axes.draw(svg);
    if (chart.hasBars()) {
      IntStream.range(0, series.size()).forEach(this::bars);
      IntStream.range(0, series.size()).forEach(this::aboveBars);
    } else {
      // References lie under the rest.
      IntStream.range(0, series.size())
          .boxed()
          .sorted(Comparator.comparing(index -> !series.get(index).reference()))
          .forEach(this::line);
    }
    chart.series().stream().filter(Line::flag).forEach(this::flag);
    if (!chart.errorBars().isEmpty() && chart.dots().anyMatch(Dot::hasError)) {
      end =
          svg.lines(
              Svg.WIDTH / 2.0, end + 4, Svg.wrapped(chart.errorBars(), Svg.WIDTH - 2 * Svg.MARGIN));
    }
    return svg.finish(chart.title(), end);
  }

  /** A reference has no marks, unless it would otherwise not show. */
  static boolean isMarked(PlotData chart, Line line) {
    return !line.reference() || line.dots().size() == 1 || chart.kind() == Kind.SCATTER;
  }

  private void line(int index) {
    Line line = series.get(index);
    Look look = looks.apply(line);
    List<Dot> dots = line.dots();

    if (chart.kind() == Kind.LINES) {
      look.line(svg, xs(dots), ys(dots));
    }
    dots.forEach(dot -> errorBar(dot, axes.x(dot), 3, look.colour()));
    if (isMarked(chart, line)) {
      // Long lines take turns with their marks, so that one does not hide another's.
      int stride = chart.kind() == Kind.SCATTER ? 1 : 1 + (dots.size() - 1) / MOST_MARKS;
      List<Dot> marked =
          IntStream.range(0, dots.size())
              .filter(i -> i % stride == index % stride)
              .mapToObj(dots::get)
              .toList();
      look.marks(svg, xs(marked), ys(marked));
    }
  }

  /** Encloses each flagged point, or the end of each flagged bar. */
  private void flag(Line flag) {
    double[] xs =
        flag.dots().stream()
            .mapToDouble(dot -> chart.hasBars() ? barMiddle(seriesAt(dot), dot) : axes.x(dot))
            .toArray();
    looks.apply(flag).rings(svg, xs, ys(flag.dots()));
  }

  private int seriesAt(Dot flagged) {
    return IntStream.range(0, series.size())
        .filter(
            index ->
                series.get(index).dots().stream()
                    .anyMatch(dot -> dot.x().equals(flagged.x()) && dot.y() == flagged.y()))
        .findFirst()
        .orElse(0);
  }

  private double[] xs(List<Dot> dots) {
    return dots.stream().mapToDouble(axes::x).toArray();
  }

  private double[] ys(List<Dot> dots) {
    return dots.stream().mapToDouble(dot -> axes.y(dot.y())).toArray();
  }

  private int barsAbreast() {
    return chart.kind() == Kind.STACKED ? 1 : series.size();
  }

  private double barWidth() {
    return Math.min(WIDEST_BAR, 0.8 * axes.columnWidth() / barsAbreast());
  }

  private double barMiddle(int index, Dot dot) {
    return axes.x(dot) + (index % barsAbreast() - (barsAbreast() - 1) / 2.0) * barWidth();
  }

  private void bars(int index) {
    Line line = series.get(index);
    double width = 0.9 * barWidth();
    for (int i = 0; i < line.dots().size(); i++) {
      Dot dot = line.dots().get(i);
      double base = dot.y() - chart.series().get(index).dots().get(i).y();
      looks
          .apply(line)
          .bar(svg, barMiddle(index, dot) - width / 2, width, axes.y(base), axes.y(dot.y()));
    }
  }

  private void aboveBars(int index) {
    List<Dot> dots = series.get(index).dots();
    dots.forEach(dot -> errorBar(dot, barMiddle(index, dot), Math.min(4, barWidth() / 3), Svg.INK));
    // The length of a bar says little on a logarithmic axis.
    double room = barsAbreast() == 1 ? axes.columnWidth() : barWidth();
    if (chart.kind() == Kind.BARS
        && chart.logarithmicY()
        && chart.dots().allMatch(dot -> Svg.width(Scale.label(dot.y())) < room)) {
      for (Dot dot : dots) {
        svg.text(barMiddle(index, dot), axes.y(dot.high()) - 8, "middle", Scale.label(dot.y()));
      }
    }
  }

  private void errorBar(Dot dot, double x, double cap, String colour) {
    if (!dot.hasError()) {
      return;
    }
    svg.add("<path stroke='{}' d='M{} {}h{}", colour, x - cap, axes.y(dot.high()), 2 * cap);
    svg.add("M{} {}V{}", x, axes.y(dot.high()), axes.y(dot.low()));
    // A bar that runs off a logarithmic axis stays open.
    if (dot.low() > 0 || !chart.logarithmicY()) {
      svg.add("m{} 0h{}", -cap, 2 * cap);
    }
    svg.add("'/>\n");
  }
}
