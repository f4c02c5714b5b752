package org.rotortree.traffic.internal.text;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.internal.context.ReadContext;

/**
 * The table that was found in a text.
 *
 * @param commentedHeader the column names, if a comment above the rows gives them
 */
public record DelimitedRows(
    SampledRows sample, @Nullable List<String> commentedHeader, char delimiter) {
  /** Whether there are rows, and any header is the first of them. */
  public boolean isPlain() {
    return commentedHeader == null && sample.size() > 0;
  }

  /** Removes the header and returns its names; nothing if the first row is data. */
  public List<String> takeHeader(ReadContext context) {
    return commentedHeader != null
        ? commentedHeader
        : sample.size() == 0 ? List.of() : HeaderDetector.take(sample, context);
  }

  /** Returns the number of rows below the header. */
  public long read(ColumnLayout layout, ReadContext context) throws IOException {
    return TableReader.read(sample, commentedHeader, layout, context);
  }
}
