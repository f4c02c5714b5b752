package org.rotortree.traffic.internal.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** Splits lines into cleaned cells. A space stands for any run of blanks. */
final class Splitter {
  /** For one cell a line. */
  static final char WHOLE_LINE = '\u0001';

  private static final Pattern ESCAPED_FORMULA = Pattern.compile("'+[=+\\-@].*", Pattern.DOTALL);

  final char delimiter;
  private final CSVFormat quoted;
  private final List<String> cells = new ArrayList<>();

  Splitter(char delimiter) {
    this.delimiter = delimiter;
    quoted =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != ' ')
            .get();
  }

  /** Null if a quote is unclosed or misplaced. */
  @Nullable List<String> split(String line) {
    cells.clear();
    String text = delimiter == ' ' ? line.replace('\t', ' ') : line;
    for (int from = 0; from <= text.length(); ) {
      int to = text.indexOf(delimiter, from);
      to = to < 0 ? text.length() : to;
      String cell = clean(text.substring(from, to));
      if (cell.startsWith("\"")) {
        if (cell.indexOf('"', 1) != cell.length() - 1 || cell.length() == 1) {
          return splitQuoted(text);
        }
        add(clean(cell.substring(1, cell.length() - 1)));
      } else {
        add(cell);
      }
      from = to + 1;
    }
    return List.copyOf(cells);
  }

  private @Nullable List<String> splitQuoted(String text) {
    cells.clear();
    try (CSVParser parser = CSVParser.parse(text, quoted)) {
      parser.iterator().next().forEach(cell -> add(clean(cell)));
      return List.copyOf(cells);
    } catch (IOException | UncheckedIOException e) {
      return null;
    }
  }

  private void add(String cell) {
    if (delimiter != ' ' || !cell.isEmpty()) {
      // An exported file guards formulas with an apostrophe, which is no part of the label.
      cells.add(
          cell.startsWith("'") && ESCAPED_FORMULA.matcher(cell).matches()
              ? cell.substring(1)
              : cell);
    }
  }

  /** Without surrounding blanks, and with accents composed. */
  static String clean(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > '~') {
        return Normalizer.normalize(cell.replace('\u00a0', ' ').strip(), Normalizer.Form.NFC);
      }
    }
    return cell.strip();
  }

  /** The number of cells up to the last that is not empty. */
  static int width(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  String name() {
    return switch (delimiter) {
      case ',' -> "comma";
      case ';' -> "semicolon";
      case '\t' -> "tab";
      case ' ' -> "space";
      default -> String.valueOf(delimiter);
    };
  }
}
