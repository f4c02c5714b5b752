package org.rotortree.traffic.internal.read;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a table, from delimited text or from JSON. */
interface Rows {
  /** Null at the end. */
  @Nullable Row next() throws IOException;

  /** One row, and the line where it starts. */
  record Row(List<String> cells, long line) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }
}
