package org.rotortree.emulator.internal.sweep;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.internal.Names;

/** Reads {@code baseline}: values of a sweep's axes, each alone or after its axis's name. */
final class SweepBaseline {
  private SweepBaseline() {}

  /** By axis; empty if none is named. */
  static Map<String, String> of(SweepGrid grid) {
    Settings settings = grid.settings();
    Map<String, String> baseline = new LinkedHashMap<>();
    if (!settings.has(SweepGrid.BASELINE)) {
      return baseline;
    }
    Set<Map.Entry<String, String>> values = new LinkedHashSet<>();
    IntStream.range(0, grid.size())
        .forEach(point -> values.addAll(grid.point(point).place().entrySet()));
    for (String item : Values.items(settings.all(SweepGrid.BASELINE))) {
      String plain = Names.plain(item.replaceAll("\\s*=\\s*", "="));
      List<Map.Entry<String, String>> found =
          values.stream()
              .filter(
                  one ->
                      Names.plain(one.getValue()).equals(plain)
                          || Names.plain(one.toString()).equals(plain))
              .toList();
      if (found.size() != 1) {
        String hint = ", and this sweep has no axis";
        if (!values.isEmpty()) {
          String example = (found.isEmpty() ? values : found).iterator().next().toString();
          List<String> all = values.stream().map(Map.Entry::getValue).toList();
          hint = ", as " + Names.quote(example) + " does." + Names.suggestion(item, all);
        }
        throw settings.refuse(
            SweepGrid.BASELINE, Names.quote(item) + " must name one value of one axis" + hint);
      }
      baseline.put(found.get(0).getKey(), found.get(0).getValue());
    }
    if (IntStream.range(0, grid.size())
        .noneMatch(
            point -> grid.point(point).place().entrySet().containsAll(baseline.entrySet()))) {
      throw settings.refuse(SweepGrid.BASELINE, "no point has all these values");
    }
    return baseline;
  }
}
