package org.rotortree.traffic.internal.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.context.TraceOptions.Role;
import org.rotortree.traffic.internal.text.CellValues.Kind;

/** Gives columns their roles: as the user says, else by their names, else by what they hold. */
final class ColumnRoles {
  static final int NONE = -1;
  private static final String SETTLE =
      "name them with --src-column and --dst-column, as in --src-column 1 --dst-column 2 (or --src-column none)";

  private final Map<Role, Integer> roles = new EnumMap<>(Role.class);
  private final List<String> names;
  private final SampledRows sample;
  private final ReadContext context;
  private final int width;

  ColumnRoles(List<String> names, SampledRows sample, ReadContext context) {
    this.names = names;
    this.sample = sample;
    this.context = context;
    width = names.isEmpty() ? sample.width() : names.size();
    context.options.columns().forEach((role, text) -> roles.put(role, locate(role, text)));
  }

  int of(Role role) {
    return roles.getOrDefault(role, NONE);
  }

  int width() {
    return width;
  }

  String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  /** Gives the first columns these roles, except where the user has spoken. */
  void assume(List<Role> order) {
    if (width < order.size()) {
      throw context.refuseAt(
          sample.first().line(),
          "this format needs " + order.size() + " columns, and the rows have " + width);
    }
    IntStream.range(0, order.size()).forEach(i -> roles.putIfAbsent(order.get(i), i));
  }

  /** Gives roles to the columns that a format names, except where the user has spoken. */
  void prefer(Map<Role, List<String>> known) {
    List<String> plain = names.stream().map(ColumnNames::plain).toList();
    known.forEach(
        (role, choices) ->
            choices.stream()
                .map(choice -> plain.indexOf(ColumnNames.plain(choice)))
                .filter(column -> column >= 0 && !roles.containsValue(column))
                .findFirst()
                .ifPresent(column -> roles.putIfAbsent(role, column)));
  }

  /** Advice for a square of numbers, whose first row and column may be labels. */
  private String ifSquare() {
    int rows = sample.size() + (names.isEmpty() ? 0 : 1);
    boolean square =
        width > 1
            && (sample.whole() ? rows == width || sample.size() == width : rows <= width)
            && IntStream.range(1, Math.min(width, 20))
                .allMatch(column -> CellValues.isNumber(sample.kind(column)));
    return square ? ". If it is a matrix of counts to sample from, add --format matrix" : "";
  }

  void infer(boolean json) {
    for (Role role : Role.values()) {
      List<Integer> suiting =
          ColumnNames.suiting(role, names).stream()
              .filter(column -> !roles.containsValue(column))
              .toList();
      boolean matters =
          role == Role.SRC
              || role == Role.DST
              || context.needsTimes()
              || (role == Role.SIZE && context.options.detail() == TraceOptions.Detail.SIZES);
      if (!roles.containsKey(role) && suiting.size() > 1 && matters) {
        throw context.refuseFile(
            "the columns %s could each be meant; choose one with %s"
                .formatted(describe(suiting), role.option()));
      }
      if (!suiting.isEmpty()) {
        roles.putIfAbsent(role, suiting.get(0));
      }
    }
    List<Integer> free =
        ColumnNames.where(
            width,
            column ->
                !roles.containsValue(column)
                    && (width == 1 || !sample.column(column).stream().allMatch(String::isEmpty)));
    if (!roles.containsKey(Role.DST)) {
      if (!roles.containsKey(Role.SRC)) {
        byContent(free, json);
      } else if (free.size() == 1 && context.options.columns().containsKey(Role.SRC)) {
        roles.put(Role.DST, free.get(0));
      } else {
        throw context.refuseFile(
            "no column is named as the destination; choose one with --dst-column" + ifSquare());
      }
    } else if (!roles.containsKey(Role.SRC) && !free.isEmpty()) {
      context.notes.add(
          "no column is named as the source, so all "
              + (context.feedsFabric() ? "flows come from one host" : "requests go to one tree")
              + "; --src-column can choose among "
              + describe(free));
    }
    if (of(Role.DST) == NONE || of(Role.DST) == of(Role.SRC)) {
      throw context.refuseFile("--dst-column needs a column of its own");
    }
    if (!roles.containsKey(Role.TIME)
        && roles.containsKey(Role.SRC)
        && of(Role.SRC) == NONE
        && width == 2) {
      roles.put(Role.TIME, 1 - of(Role.DST));
    }
  }

  private void byContent(List<Integer> free, boolean json) {
    List<Integer> ends = new ArrayList<>(free);
    List<Integer> times =
        free.stream().filter(column -> free.size() > 1 && isTime(column, free)).toList();
    if (times.size() == 1) {
      ends.remove(times.get(0));
      roles.putIfAbsent(Role.TIME, times.get(0));
    }
    List<Integer> words =
        ends.stream().filter(column -> !CellValues.isNumber(sample.kind(column))).toList();
    if (ends.size() > 2 && words.size() == 2) {
      ends.retainAll(words);
    }
    if (ends.isEmpty()
        || ends.size() > 2
        || (ends.size() == 2 && couldBeTime(ends.get(0), ends.get(1), json))) {
      throw context.refuseAt(
          sample.first().line(),
          ends.size() == 2
              ? "this is ambiguous: each row could be a source and a destination, or a label and a time. For pairs add --src-column 1 --dst-column 2; for times, --dst-column N --src-column none"
              : "it is not clear which of the %s columns are the source and the destination; %s. For one label per line, add --format labels%s"
                  .formatted(width, SETTLE, ifSquare()));
    }
    roles.put(Role.DST, ends.get(ends.size() - 1));
    if (ends.size() == 2) {
      roles.put(Role.SRC, ends.get(0));
      if (!json
          && context.options.detects()
          && context.options.delimiter() == null
          && oneName(ends.get(0))) {
        throw context.refuseAt(
            sample.first().line(),
            "this is ambiguous: "
                + Names.quote(String.join(" ", sample.first().cells()))
                + " could be one label or a pair; add --format labels or --format csv");
      }
      if (width > 2 || !names.isEmpty()) {
        context.notes.add(
            "the source and the destination are taken to be "
                + describe(ends)
                + "; see --src-column and --dst-column");
      }
    }
  }

  /** As in "rack 1", "rack 2". */
  private boolean oneName(int first) {
    return width == 2
        && names.isEmpty()
        && "space".equals(context.traits.get("delimiter"))
        && sample.kind(first) == Kind.TEXT
        && sample.kind(1) == Kind.WHOLE;
  }

  /** Dates; or rising numbers that look like a clock's, beside columns that do not. */
  private boolean isTime(int column, List<Integer> all) {
    return sample.kind(column) == Kind.DATE
        || (sample.size() > 1
            && clockLike(column)
            && CellValues.rise(sample.column(column))
            && all.stream()
                .allMatch(
                    other ->
                        other == column
                            || (all.size() > 2
                                ? !clockLike(other)
                                : !CellValues.isNumber(sample.kind(other)))));
  }

  private boolean clockLike(int column) {
    return sample.kind(column) == Kind.FRACTION
        || (sample.kind(column) == Kind.WHOLE
            && sample.column(column).stream().allMatch(cell -> cell.length() >= 10));
  }

  /**
   * Numbers in JSON pairs are times unless they fall somewhere and name hosts of the first column.
   */
  private boolean couldBeTime(int first, int second, boolean json) {
    if (clockLike(first) != clockLike(second)) {
      return true;
    }
    return json
        && CellValues.isNumber(sample.kind(second))
        && (CellValues.rise(sample.column(second))
            || Collections.disjoint(Set.copyOf(sample.column(first)), sample.column(second)));
  }

  private int locate(Role role, String text) {
    List<Integer> named =
        ColumnNames.where(
            names.size(), i -> ColumnNames.plain(names.get(i)).equals(ColumnNames.plain(text)));
    if (named.size() == 1) {
      return named.get(0);
    }
    if (text.equals("none")) {
      return NONE;
    }
    if (text.matches("[1-9]\\d{0,6}") && Integer.parseInt(text) <= width) {
      return Integer.parseInt(text) - 1;
    }
    throw context.refuseFile(
        "%s: no single column is %s.%s Give a name from the header, or a number from 1 to %s"
            .formatted(role.option(), Names.quote(text), Names.suggestion(text, names), width));
  }

  private String describe(List<Integer> columns) {
    return columns.stream()
        .limit(8)
        .map(
            column -> name(column).isEmpty() ? "column " + (column + 1) : Names.quote(name(column)))
        .collect(Collectors.joining(" and "));
  }

  void report() {
    roles.forEach(
        (role, column) -> {
          if (column != NONE) {
            context.columns.put(
                Names.of(role), name(column).isEmpty() ? "column " + (column + 1) : name(column));
          }
        });
  }
}
