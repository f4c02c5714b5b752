package org.rotortree.metrics.internal.format;

import java.util.List;
import java.util.function.Function;

/** Builds a table with a row for each item, so that a column's header stands beside its cells. */
public final class Columns<T> {
  private final List<T> items;
  private final TextTable table = new TextTable().row();

  public Columns(List<T> items) {
    this.items = items;
    items.forEach(item -> table.row());
  }

  public Columns<T> with(String header, Function<T, String> cell) {
    table.column(header, items.stream().map(cell).toList());
    return this;
  }

  public TextTable table() {
    return table;
  }
}
