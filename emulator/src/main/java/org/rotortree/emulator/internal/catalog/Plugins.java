package org.rotortree.emulator.internal.catalog;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.rotortree.BadInputException;
import org.rotortree.internal.Failures;
import org.rotortree.protocol.Protocol;
import org.rotortree.protocol.Protocols;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.LazyPush;
import org.rotortree.topology.fabric.RoutingScheme;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.fabric.TrafficPattern;
import org.rotortree.traffic.internal.read.PlugInFormats;
import org.rotortree.transport.Transport;

/** Finds users' additions to a catalog through {@link ServiceLoader}. */
final class Plugins {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._+-]{0,63}");

  private final ClassLoader loader;
  private final String place;
  private boolean found;

  private Plugins(ClassLoader loader, String place) {
    this.loader = loader;
    this.place = place;
  }

  static Catalog load(Catalog base, List<Path> jars) {
    // One loader for all, so that a plug-in may use a library named after it.
    ClassLoader loader =
        jars.isEmpty()
            ? Plugins.class.getClassLoader()
            : new URLClassLoader(
                jars.stream().map(Plugins::locate).toArray(URL[]::new),
                Plugins.class.getClassLoader());
    String place =
        jars.isEmpty()
            ? "the class path"
            : jars.stream().map(Path::toString).collect(Collectors.joining(", "));
    Plugins plugins = new Plugins(loader, place);
    Catalog all;
    try {
      all =
          new Catalog(
              plugins.added(Algorithm.class, base.algorithms(), Algorithm::id),
              plugins.<Protocol<?>>added(Protocol.class, base.protocols(), Protocol::id),
              plugins.added(TraceFormat.class, base.formats(), Plugins::checkedId),
              plugins.added(Topology.class, base.topologies(), Topology::id),
              plugins.added(TrafficPattern.class, base.patterns(), TrafficPattern::id),
              plugins.added(Transport.class, base.transports(), Transport::id),
              plugins.added(RoutingScheme.class, base.routings(), RoutingScheme::id));
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException(
          place
              + ": cannot load a plug-in: "
              + e.getMessage()
              + (e.getCause() == null ? "" : ": " + e.getCause().getMessage()),
          e);
    }
    if (!plugins.found && !jars.isEmpty()) {
      throw new BadInputException(
          place
              + ": no plug-in found. List your class in META-INF/services/"
              + Stream.of(
                      Protocol.class,
                      Algorithm.class,
                      Topology.class,
                      TrafficPattern.class,
                      Transport.class,
                      RoutingScheme.class)
                  .map(Class::getName)
                  .collect(Collectors.joining(", META-INF/services/"))
              + " or META-INF/services/"
              + TraceFormat.class.getName());
    }
    return all;
  }

  private static String checkedId(TraceFormat format) {
    PlugInFormats.check(List.of(format));
    return format.id();
  }

  @SuppressWarnings("unchecked") // A class literal cannot name its type argument.
  private <T> List<T> added(Class<? super T> service, List<T> base, Function<T, String> idOf) {
    List<T> known = new ArrayList<>(base);
    for (Object provided : ServiceLoader.load(service, loader)) {
      add((T) provided, known, idOf);
      found = true;
    }
    return List.copyOf(known);
  }

  private <T> void add(T provided, List<T> known, Function<T, String> idOf) {
    String id = idOf.apply(provided);
    String who = place + ": " + provided.getClass().getName();
    if (id == null || !NAME.matcher(id).matches()) {
      throw new BadInputException(who + " needs an id of up to 64 letters, digits and . _ + -");
    }
    Optional<T> namesake = known.stream().filter(other -> idOf.apply(other).equals(id)).findFirst();
    if (namesake.isEmpty() || yieldsItsName(namesake.get())) {
      namesake.ifPresent(known::remove);
      known.add(provided);
    } else if (!namesake.get().getClass().getName().equals(provided.getClass().getName())) {
      throw new BadInputException(who + " is named '" + id + "', which is taken");
    }
  }

  /** A plug-in may have had this name before the built-in one did. */
  private static boolean yieldsItsName(Object known) {
    return known instanceof LazyPush
        || Topologies.all()
                .indexOf(known instanceof Topology topology ? topology : Topologies.EXPANDER)
            > Topologies.all().indexOf(Topologies.ADAPTIVE)
        || Protocols.recovering().equals(known)
        || Protocols.local().equals(known);
  }

  private static URL locate(Path jar) {
    try {
      if (!Files.isDirectory(jar)) {
        new JarFile(jar.toFile()).close();
      }
      return jar.toUri().toURL();
    } catch (ZipException e) {
      throw new BadInputException(jar + ": this is not a jar", e);
    } catch (IOException e) {
      throw Failures.cannot("read", jar, e);
    }
  }
}
