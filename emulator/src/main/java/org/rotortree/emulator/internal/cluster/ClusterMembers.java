package org.rotortree.emulator.internal.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.delivery.ConsumerController;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.receptionist.ServiceKey;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Subscribe;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.sim.ActorSystems;
import org.rotortree.internal.Digests;
import org.rotortree.internal.Resources;

/** Starts members of a cluster, and only where that is safe. */
final class ClusterMembers {
  static final String COORDINATOR = "coordinator";
  static final String WORKER = "worker";

  /** Workers register their link's inbox with the receptionist under this key. */
  static final ServiceKey<ConsumerController.Command<byte[]>> WORKERS = workersKey();

  private static final String SYSTEM = "rotortree";

  private ClusterMembers() {}

  @SuppressWarnings("unchecked") // A class literal cannot name its type argument.
  private static ServiceKey<ConsumerController.Command<byte[]>> workersKey() {
    return ServiceKey.create(
        (Class<ConsumerController.Command<byte[]>>) (Class<?>) ConsumerController.Command.class,
        "rotortree-workers");
  }

  static ActorSystem<?> start(ClusterOptions options, String role, String version) {
    Config config = config(options, role, version);
    try {
      return ActorSystem.create(Behaviors.empty(), SYSTEM, config);
    } catch (RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new BadInputException(
          name(address(own(options))) + ": cannot listen there: " + cause.getMessage(), e);
    }
  }

  private static Endpoint own(ClusterOptions options) {
    return Objects.requireNonNullElse(options.listen(), new Endpoint("127.0.0.1", 0));
  }

  static Config config(ClusterOptions options, String role, String version) {
    Endpoint own = own(options);
    Optional<Tls> tls = Tls.of(options);
    Config config =
        ConfigFactory.parseMap(
                Map.of(
                    "pekko.remote.artery.canonical.hostname",
                    canonical(own),
                    "pekko.remote.artery.canonical.port",
                    own.port(),
                    "pekko.cluster.roles",
                    List.of(role),
                    "pekko.cluster.app-version",
                    version))
            .withFallback(ConfigFactory.parseString(Resources.text("/org/rotortree/cluster.conf")));
    return tls.map(Tls::config)
        .orElse(ConfigFactory.empty())
        .withFallback(config)
        .withFallback(ActorSystems.config());
  }

  /** Members compare addresses as text. */
  private static String canonical(Endpoint address) {
    return address.host().equals("localhost") ? "127.0.0.1" : address.host();
  }

  static Address address(Endpoint address) {
    return new Address("pekko", SYSTEM, canonical(address), address.port());
  }

  static String name(Address address) {
    return address.getHost().orElse("") + ":" + address.getPort().orElse(0);
  }

  static void follow(ActorSystem<?> system, Consumer<ClusterEvent.ClusterDomainEvent> events) {
    Cluster.get(system)
        .subscriptions()
        .tell(
            Subscribe.create(
                listener(system, "membership", events), ClusterEvent.ClusterDomainEvent.class));
  }

  static <T> ActorRef<T> listener(ActorSystem<?> system, String name, Consumer<T> action) {
    return system.systemActorOf(
        Behaviors.<T>receiveMessage(
            message -> {
              action.accept(message);
              return Behaviors.same();
            }),
        name,
        Props.empty());
  }

  /** The plug-ins of a catalog, each with the digest of its jar. */
  static Set<String> plugins(Catalog catalog) {
    Map<Object, String> parts = catalog.parts();
    parts.keySet().removeAll(Catalog.BUILT_IN.parts().keySet());
    Set<String> plugins = new TreeSet<>();
    parts.forEach((part, id) -> plugins.add(describe(id, part)));
    return plugins;
  }

  private static String describe(String id, Object plugin) {
    URL jar = plugin.getClass().getProtectionDomain().getCodeSource().getLocation();
    String digest = Digests.ofFile(Path.of(URI.create(jar.toString())));
    return "'"
        + id
        + "'"
        + (digest.isEmpty() ? "" : " from a jar with SHA-256 " + digest.substring(0, 12));
  }
}
