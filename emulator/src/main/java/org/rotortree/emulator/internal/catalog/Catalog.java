package org.rotortree.emulator.internal.catalog;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.protocol.Protocol;
import org.rotortree.protocol.Protocols;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.LazyPush;
import org.rotortree.topology.fabric.RoutingScheme;
import org.rotortree.topology.fabric.RoutingSchemes;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.fabric.TrafficPattern;
import org.rotortree.traffic.fabric.TrafficPatterns;
import org.rotortree.traffic.internal.read.PlugInFormats;
import org.rotortree.transport.Transport;
import org.rotortree.transport.Transports;

/**
 * All that can be named: algorithms, protocols, trace formats, topologies, patterns, transports and
 * routings. Where two share a name, the earlier wins.
 *
 * @param formats those of users; the traffic module lists the built-in ones
 */
public record Catalog(
    List<Algorithm> algorithms,
    List<Protocol<?>> protocols,
    List<TraceFormat> formats,
    List<Topology> topologies,
    List<TrafficPattern> patterns,
    List<Transport> transports,
    List<RoutingScheme> routings) {
  public static final Catalog BUILT_IN =
      new Catalog(
          Stream.<Algorithm>concat(Stream.of(Algorithms.values()), Stream.of(new LazyPush()))
              .toList(),
          Protocols.all(),
          List.of(),
          Topologies.all(),
          TrafficPatterns.all(),
          Transports.all(),
          RoutingSchemes.all());

  /** This catalog, then what the class path and these jars provide. */
  public Catalog withPlugins(List<Path> jars) {
    return Plugins.load(this, jars);
  }

  public Catalog with(Algorithm algorithm) {
    return new Catalog(
        led(algorithm, algorithms), protocols, formats, topologies, patterns, transports, routings);
  }

  public Catalog with(Protocol<?> protocol) {
    return new Catalog(
        algorithms, led(protocol, protocols), formats, topologies, patterns, transports, routings);
  }

  public Catalog with(TraceFormat format) {
    PlugInFormats.check(List.of(format));
    List<TraceFormat> others =
        formats.stream().filter(other -> !other.id().equals(format.id())).toList();
    return new Catalog(
        algorithms, protocols, led(format, others), topologies, patterns, transports, routings);
  }

  public Catalog with(Topology topology) {
    return new Catalog(
        algorithms, protocols, formats, led(topology, topologies), patterns, transports, routings);
  }

  public Catalog with(TrafficPattern pattern) {
    return new Catalog(
        algorithms, protocols, formats, topologies, led(pattern, patterns), transports, routings);
  }

  public Catalog with(Transport transport) {
    return new Catalog(
        algorithms, protocols, formats, topologies, patterns, led(transport, transports), routings);
  }

  public Catalog with(RoutingScheme routing) {
    return new Catalog(
        algorithms, protocols, formats, topologies, patterns, transports, led(routing, routings));
  }

  private static <T> List<T> led(T first, List<T> others) {
    return Stream.concat(Stream.of(first), others.stream()).toList();
  }

  /** All but the trace formats, each with its name. */
  public Map<Object, String> parts() {
    Map<Object, String> parts = new HashMap<>();
    algorithms.forEach(one -> parts.put(one, one.id()));
    protocols.forEach(one -> parts.put(one, one.id()));
    topologies.forEach(one -> parts.put(one, one.id()));
    patterns.forEach(one -> parts.put(one, one.id()));
    transports.forEach(one -> parts.put(one, one.id()));
    routings.forEach(one -> parts.put(one, one.id()));
    return parts;
  }

  public Transport transport(String name) {
    return Names.find("transport", name, transports, Transport::id);
  }

  public RoutingScheme routing(String name) {
    return Names.find("routing", name, routings, RoutingScheme::id);
  }

  public Topology topology(String name) {
    return Names.find("topology", name, topologies, Topology::id);
  }

  public TrafficPattern pattern(String name) {
    return Names.find("pattern", name, patterns, TrafficPattern::id);
  }

  public Algorithm algorithm(String name) {
    Stream<Algorithm> ownRules =
        protocols.stream().flatMap(protocol -> protocol.ownRule().stream()).map(OwnRule::new);
    return Names.find(
        "algorithm", name, Stream.concat(algorithms.stream(), ownRules).toList(), Algorithm::id);
  }

  /** The first that the protocol can run, with the paper's before a user's. */
  public Algorithm defaultAlgorithm(Protocol<?> protocol) {
    if (protocol.ownRule().isPresent()) {
      return algorithm(protocol.ownRule().get());
    }
    return Stream.concat(
            Stream.of(Algorithms.values()),
            algorithms.stream().sorted(Comparator.comparing(LazyPush.class::isInstance)))
        .filter(algorithm -> serves(protocol, algorithm))
        .findFirst()
        .orElse(Algorithms.ROTOR_PUSH);
  }

  public Protocol<?> protocol(String name) {
    return Names.<Protocol<?>>find("protocol", name, protocols, Protocol::id);
  }

  public static boolean serves(Protocol<?> protocol, Algorithm algorithm) {
    if (protocol.ownRule().isPresent() || algorithm instanceof OwnRule) {
      return protocol.ownRule().equals(Optional.of(algorithm.id()));
    }
    return protocol.supports(algorithm)
        && (protocol.servesSubtreeRotors() || !algorithm.usesSubtreeRotors());
  }
}
