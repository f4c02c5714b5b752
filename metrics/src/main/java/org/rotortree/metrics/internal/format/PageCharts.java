package org.rotortree.metrics.internal.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.rotortree.metrics.ChartFiles;
import org.rotortree.metrics.internal.format.PlotData.Line;

/** The charts of one page. They are drawn last, as their looks and names depend on each other. */
final class PageCharts {
  private static final int LONGEST_NAME = 120;

  private record Entry(PlotData chart, String section, Fields part) {}

  private final List<Entry> entries = new ArrayList<>();
  private List<String> regulars = List.of();
  private List<ChartFiles> drawn = List.of();

  /** Returns its part of the page, which {@link #draw} fills. */
  Fields add(PlotData chart, String section) {
    Fields part = new Fields();
    entries.add(new Entry(chart, section, part));
    return part;
  }

  void keepColoursOf(List<String> names) {
    regulars = List.copyOf(names);
    drawn = List.of();
  }

  List<ChartFiles> draw() {
    if (drawn.size() == entries.size()) {
      return drawn;
    }
    Function<Line, Look> looks = Look.across(entries.stream().map(Entry::chart).toList(), regulars);
    Set<String> names = new HashSet<>();
    List<ChartFiles> all = new ArrayList<>();
    for (Entry entry : entries) {
      String stem = name(entry);
      String name = stem;
      for (int number = 2; !names.add(name); number++) {
        name = stem + "-" + number;
      }
      PlotData chart = entry.chart();
      ChartFiles files = new ChartFiles(name, PlotSvg.of(chart, looks), chart.csv());
      all.add(files);

      entry.part().with("name", name).with("svg", files.svg()).with("csv", files.csv());
    }
    drawn = List.copyOf(all);
    return drawn;
  }

  /** Charts of one title are told apart by their sections. */
  private String name(Entry entry) {
    String title = entry.chart().title();
    boolean shared =
        entries.stream().filter(other -> other.chart().title().equals(title)).count() > 1;
    // Users' scripts name the files, which were released as "swaps-a-request" and the like.
    String name =
        (shared ? entry.section() + " " + title : title)
            .toLowerCase(Locale.ROOT)
            .replace(" per request", " a request")
            .replaceAll("[^a-z0-9]+", "-");
    name = name.substring(0, Math.min(LONGEST_NAME, name.length())).replaceAll("^-|-$", "");
    return name.isEmpty() ? "chart" : name;
  }
}
