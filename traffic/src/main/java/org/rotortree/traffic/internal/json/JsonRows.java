package org.rotortree.traffic.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.internal.Labels;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions.Role;
import org.rotortree.traffic.internal.text.ColumnLayout;
import org.rotortree.traffic.internal.text.Rows;
import org.rotortree.traffic.internal.text.Rows.Row;
import org.rotortree.traffic.internal.text.SampledRows;
import org.rotortree.traffic.internal.text.SquareMatrix;
import org.rotortree.traffic.internal.text.TableReader;

/**
 * JSON values as a table's rows: a label is one cell, an array its items, and an object its fields
 * by name.
 */
final class JsonRows implements Rows {
  private static final int MOST_CELLS = 10_000;
  private static final int RECORDS_FOR_NAMES = 100;

  private final JsonTokens tokens;
  private final ReadContext context;
  private final JsonToken shape;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final ArrayDeque<Row> early = new ArrayDeque<>();
  private final Map<String, String> synonyms = new HashMap<>();
  private boolean naming = true;
  // The cells of the current row that are strings such as "5.0", which stay labels as they stand.
  private BitSet floatStrings = new BitSet(0);

  private JsonRows(JsonTokens tokens, JsonToken shape, ReadContext context) {
    this.tokens = tokens;
    this.shape = shape;
    this.context = context;
  }

  /** Reads values up to the end of their array, or of the file. */
  static void read(JsonTokens tokens, ColumnLayout layout, ReadContext context) throws IOException {
    JsonToken first = tokens.peek(0);
    if (first == null || first == JsonToken.END_ARRAY) {
      return;
    }
    JsonRows rows = new JsonRows(tokens, first, context);
    // A format may name a field by its content, as nfdump does for IPv4 and IPv6.
    layout
        .names()
        .forEach(
            (role, names) -> {
              if (!context.options.columns().containsKey(role)) {
                names.forEach(name -> rows.synonyms.put(name, names.get(0)));
              }
            });
    // Records may lack fields, so the names come from several.
    for (Row row = rows.parse();
        row != null;
        row = rows.early.size() < RECORDS_FOR_NAMES ? rows.parse() : null) {
      rows.early.add(row);
    }
    rows.naming = false;
    for (Role role : List.of(Role.SIZE, Role.REPLY)) {
      List<String> sizes = layout.names().get(role);
      if (sizes != null && first == JsonToken.START_OBJECT) {
        // Zeek leaves out an unknown size, perhaps in all of the first records.
        rows.columns.putIfAbsent(sizes.get(0), rows.columns.size());
      }
    }
    List<String> names = first == JsonToken.START_ARRAY ? null : List.copyOf(rows.columns.keySet());
    SampledRows sample = new SampledRows(rows);
    if (names == null && SquareMatrix.fits(sample, context.options)) {
      SquareMatrix.read(sample, context);
    } else {
      TableReader.read(sample, names, layout, true, context);
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = early.isEmpty() ? parse() : early.remove();
    if (row == null || row.cells().size() >= columns.size()) {
      return row;
    }
    return new Row(
        IntStream.range(0, columns.size()).mapToObj(row::cell).toList(),
        row.line(),
        "",
        row.quoted());
  }

  private @Nullable Row parse() throws IOException {
    JsonToken kind = tokens.peek(0);
    if (kind == null || kind == JsonToken.END_ARRAY) {
      return null;
    }
    JsonTokens.Token start = tokens.take();
    if (kind.isScalarValue() ? !shape.isScalarValue() : kind != shape) {
      throw context.refuseAt(
          start.line(),
          "the requests mix labels, arrays and objects; if they lie deeper, name their array with --json-path");
    }
    List<String> cells = new ArrayList<>();
    floatStrings = new BitSet(0);
    if (kind == JsonToken.START_OBJECT) {
      fields("", cells);
    } else if (kind == JsonToken.START_ARRAY) {
      for (JsonTokens.Token item = tokens.take();
          item.kind() != JsonToken.END_ARRAY;
          item = tokens.take()) {
        if (!item.kind().isScalarValue() || cells.size() == MOST_CELLS) {
          throw context.refuseAt(
              item.line(),
              "a row may hold up to "
                  + MOST_CELLS
                  + " plain values; if the requests lie deeper, name their array with --json-path");
        }
        cells.add(text(item, cells.size()));
      }
    } else {
      cells.add(text(start, 0));
    }
    return new Row(cells, start.line(), "", floatStrings);
  }

  private String text(JsonTokens.Token value, int column) {
    if (value.kind() == JsonToken.VALUE_STRING
        && !Labels.plain(value.text()).equals(value.text())) {
      floatStrings.set(column);
    }
    return value.text();
  }

  /** A nested object's fields get dotted names; an array is no cell. */
  private void fields(String prefix, List<String> cells) throws IOException {
    for (JsonTokens.Token key = tokens.take();
        key.kind() != JsonToken.END_OBJECT;
        key = tokens.take()) {
      String name = synonyms.getOrDefault(prefix + key.text(), prefix + key.text());
      int depth = tokens.depth();
      JsonTokens.Token value = tokens.take();
      if (value.kind() == JsonToken.START_OBJECT) {
        fields(name + ".", cells);
      }
      while (tokens.depth() > depth) {
        tokens.take();
      }
      if (value.kind().isScalarValue() && naming && columns.size() < MOST_CELLS) {
        columns.putIfAbsent(name, columns.size());
      }
      Integer column = value.kind().isScalarValue() ? columns.get(name) : null;
      if (column != null) {
        while (cells.size() <= column) {
          cells.add("");
        }
        cells.set(column, text(value, column));
      }
    }
  }
}
