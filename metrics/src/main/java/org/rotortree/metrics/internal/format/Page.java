package org.rotortree.metrics.internal.format;

import java.util.ArrayList;
import java.util.List;
import org.rotortree.internal.Resources;
import org.rotortree.metrics.ChartFiles;

/**
 * One HTML file that holds its parts as JSON, with the scripts that draw them. The public {@code
 * Report} is its front, without the parts whose data is not API.
 */
public final class Page {
  private static final int MOST_TABLE_CELLS = 8000;
  private static final int LONGEST_CELL = 300;
  private static final String FOLDER = "/org/rotortree/report/";

  private static final List<String> SCRIPTS =
      List.of(
          "dom",
          "table",
          "charts",
          "regions",
          "circuits",
          "link-chart",
          "slow-flows",
          "replay/events",
          "replay/labels",
          "replay/verdict",
          "replay/address",
          "replay/timeline",
          "replay/words",
          "replay/waits",
          "replay/shapes",
          "replay/tree-layout",
          "replay/tree-view",
          "replay/diagram",
          "replay/chooser",
          "replay/player",
          "replay/rack-timeline",
          "replay/rack-view",
          "replay/rack-player",
          "page");

  private final String title;
  private final List<Fields> parts = new ArrayList<>();
  private final PageCharts charts = new PageCharts();
  private String section = "";

  public Page(String title) {
    this.title = title;
  }

  public Page heading(String text) {
    section = text;
    return add("heading", new Fields().with("text", text));
  }

  public Page text(String lines) {
    lines
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> add("text", new Fields().with("text", line)));
    return this;
  }

  /** Puts a paragraph before all other parts. */
  public Page lead(String text) {
    parts.add(0, new Fields().with("text", text).with("part", "text"));
    return this;
  }

  public Page warning(String text) {
    return add("warning", new Fields().with("text", text));
  }

  public Page chart(Plot chart) {
    return add("chart", charts.add(chart.data(), section));
  }

  /** Gives the series of these names the same colours in all pages that are given the same list. */
  public Page keepColoursOf(List<String> names) {
    charts.keepColoursOf(names);
    return this;
  }

  public List<ChartFiles> charts() {
    return charts.draw();
  }

  public Page table(List<List<String>> rows) {
    if (rows.isEmpty() || rows.get(0).isEmpty()) {
      throw new IllegalArgumentException("a table needs a header as its first row");
    }
    int shown = Math.min(rows.size(), Math.max(1, MOST_TABLE_CELLS / rows.get(0).size()));
    add("table", new Fields().with("rows", rows.stream().limit(shown).map(Page::cut).toList()));
    return shown == rows.size()
        ? this
        : warning(
            "This shows only the first " + (shown - 1) + " of " + (rows.size() - 1) + " rows.");
  }

  private static List<String> cut(List<String> row) {
    return row.stream().map(cell -> shortened(cell, LONGEST_CELL)).toList();
  }

  /** Adds a part of any kind that {@code page.js} draws. */
  public Page add(String kind, Fields part) {
    parts.add(part.with("part", kind));
    return this;
  }

  /** Cut to this length, with an ellipsis. */
  public static String shortened(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }

  public String html() {
    charts.draw();
    String data =
        Json.line(Json.header().with("title", title).with("parts", parts)).replace("<", "\\u003c");
    StringBuilder html = new StringBuilder(Resources.text(FOLDER + "head.html"));
    html.append("<style>")
        .append(Resources.text(FOLDER + "report.css"))
        .append("</style>\n<main></main>\n");
    html.append("<script type=\"application/json\" id=\"data\">")
        .append(data)
        .append("</script>\n");

    for (String script : SCRIPTS) {
      html.append("<script>").append(Resources.text(FOLDER + script + ".js")).append("</script>\n");
    }
    return html.toString();
  }
}
