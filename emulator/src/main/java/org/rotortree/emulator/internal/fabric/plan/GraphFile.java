package org.rotortree.emulator.internal.fabric.plan;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
      settings.forbid(
          "this names switches of a graph; give its file with --graph",
          List.of(FabricKeys.HOSTLESS));
      return Optional.empty();
    }
    Path file = settings.get(FabricKeys.GRAPH);
    Graph read = GraphFiles.read(file, FabricKeys.MOST_RACKS);
    // A name may hold a comma itself.
    List<String> hostless =
        settings.all(FabricKeys.HOSTLESS).stream()
            .flatMap(
                text ->
                    read.names().indexOf(text) >= 0
                        ? Stream.of(text)
                        : Values.items(List.of(text)).stream())
            .toList();
    Graph graph =
        hostless.isEmpty()
            ? read
            : settings.blaming(FabricKeys.HOSTLESS, () -> read.withHostless(hostless));
    List<String> notes = new ArrayList<>(graph.notes());
    Settings linked = settings;
    if (graph.equipment().isPresent()) {
      Graph.Equipment stated = graph.equipment().get();
      linked = withLinks(settings, stated.circuitLinks(), stated.hostLinks(), notes);
      if (stated.hosts().isPresent()
          && settings
              .find(FabricKeys.HOSTS)
              .filter(hosts -> hosts != stated.hosts().getAsInt())
              .isPresent()) {
        notes.add(
            "--hosts overrules its "
                + stated.hosts().getAsInt()
                + " hosts per rack, so hosts are numbered from 0");
      }
    }
    return Optional.of(
        new GraphFile(
            read, graph, linked, notes.stream().map(note -> file + ": " + note).toList()));
  }

  private static Settings withLinks(
      Settings settings, Graph.Links circuits, Graph.Links hosts, List<String> notes) {
    // Where all links have one rate, --link-rate should change them all.
    boolean oneRate =
        circuits.bitsPerSecond().isEmpty()
            || circuits.bitsPerSecond().equals(hosts.bitsPerSecond());
    Settings linked =
        taking(
            settings,
            Keys.LINK_RATE,
            (oneRate ? hosts : circuits).bitsPerSecond(),
            oneRate ? "links' rate" : "circuits' rate",
            notes);
    linked =
        oneRate
            ? linked
            : taking(linked, FabricKeys.HOST_RATE, hosts.bitsPerSecond(), "hosts' rate", notes);
    linked = taking(linked, Keys.LINK_LATENCY, circuits.latencyPicos(), "circuits' latency", notes);
    return taking(linked, FabricKeys.HOST_LATENCY, hosts.latencyPicos(), "hosts' latency", notes);
  }

  /** The settings with the file's value, unless they have their own or name a link profile. */
  private static Settings taking(
      Settings settings, Setting<Long> key, List<Long> values, String what, List<String> notes) {
    if (values.isEmpty()) {
      return settings;
    }
    Path file = settings.get(FabricKeys.GRAPH);
    boolean rates = key.equals(Keys.LINK_RATE) || key.equals(FabricKeys.HOST_RATE);
    List<String> texts =
        values.stream()
            .map(
                value ->
                    BigDecimal.valueOf(value, rates ? 9 : 3).stripTrailingZeros().toPlainString()
                        + (rates ? "Gb/s" : "ns"))
            .toList();
    if (settings.has(key) || settings.has(Keys.LINK)) {
      if (!LinkProfiles.filled(settings).all(key).equals(values)) {
        notes.add(
            "--%s overrules its %s of %s"
                .formatted(
                    (settings.has(key) ? key : Keys.LINK).name(), what, TextTable.listed(texts)));
      }
      return settings;
    }
    if (values.size() > 1) {
      throw new BadInputException(
          "%s: its %s varies, with %s, which a fabric cannot model; --%s sets one for all"
              .formatted(file, what, TextTable.listed(texts), key.name()));
    }
    notes.add("its %s of %s is used; --%s overrules it".formatted(what, texts.get(0), key.name()));
    return settings.with(key, new Settings.Given(texts, file + ": its " + what, true));
  }
}
