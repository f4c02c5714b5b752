package org.rotortree.emulator.internal.fabric.plan;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.settings.FabricKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.LinkProfiles;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.Values;
import org.rotortree.metrics.internal.format.TextTable;
import org.rotortree.traffic.internal.graphs.Graph;
import org.rotortree.traffic.internal.read.GraphFiles;

/**
 * The network of {@code --graph}, and what it settles of the links.
 *
 * @param asRead before {@code --hostless}, which a run folder stores as a setting
 */
public record GraphFile(Graph asRead, Graph graph, Settings settings, List<String> remarks) {
  static Optional<GraphFile> open(Settings settings) {
    if (!settings.has(FabricKeys.GRAPH)) {
      settings.forbid("this names switches of a graph; give its file with --graph", List.of(FabricKeys.HOSTLESS));
      return Optional.empty();
    }
    Path file = settings.get(FabricKeys.GRAPH);
    Graph read = GraphFiles.read(file, FabricKeys.MOST_RACKS);
    // A name may hold a comma itself.
    List<String> hostless = settings.all(FabricKeys.HOSTLESS).stream()
        .flatMap(text -> read.names().indexOf(text) >= 0 ? Stream.of(text) : Values.items(List.of(text)).stream()).toList();
    Graph graph = hostless.isEmpty() ? read : settings.blaming(FabricKeys.HOSTLESS, () -> read.withHostless(hostless));
    List<String> notes = new ArrayList<>(graph.notes());
    Settings linked = settings;
    if (graph.equipment().isPresent()) {
      Graph.Equipment stated = graph.equipment().get();
      linked = taking(linked, Keys.LINK_RATE, stated.bitsPerSecond().stream().map(rate -> scaled(rate, 9) + "Gb/s").toList(), "rate", notes);
      linked = taking(linked, Keys.LINK_LATENCY, stated.latencyPicos().stream().map(picos -> scaled(picos, 3) + "ns").toList(), "latency", notes);
      if (stated.hosts().isPresent() && settings.find(FabricKeys.HOSTS).filter(hosts -> hosts != stated.hosts().getAsInt()).isPresent()) {
        notes.add("--hosts overrules its " + stated.hosts().getAsInt() + " hosts a rack, so hosts are numbered from 0");
      }
    }
    return Optional.of(new GraphFile(read, graph, linked, notes.stream().map(note -> file + ": " + note).toList()));
  }

  private static String scaled(long value, int digits) {
    return BigDecimal.valueOf(value, digits).stripTrailingZeros().toPlainString();
  }

  /** The settings with the file's value, unless they have their own or name a link profile. */
  private static Settings taking(Settings settings, Setting<Long> key, List<String> values, String what, List<String> notes) {
    if (values.isEmpty()) {
      return settings;
    }
    String origin = settings.get(FabricKeys.GRAPH).toString();
    String listed = TextTable.listed(values.stream().limit(4).toList()) + (values.size() > 4 ? ", among others" : "");
    Function<String, Settings> taken = value -> settings.with(key, new Settings.Given(List.of(value), origin + ": the links' " + what, true));
    if (settings.has(key) || settings.has(Keys.LINK)) {
      if (values.size() > 1 || !taken.apply(values.get(0)).get(key).equals(LinkProfiles.filled(settings).get(key))) {
        notes.add("--" + (settings.has(key) ? key : Keys.LINK).name() + " overrules its links' " + what + " of " + listed);
      }
      return settings;
    }
    if (values.size() > 1) {
      throw new BadInputException("%s: a fabric cannot model links that differ in their %s, and these have %s; --%s gives them all the same"
          .formatted(origin, what, listed, key.name()));
    }
    notes.add("its links' " + what + " of " + listed + " is used; --" + key.name() + " overrules it");
    return taken.apply(values.get(0));
  }
}
