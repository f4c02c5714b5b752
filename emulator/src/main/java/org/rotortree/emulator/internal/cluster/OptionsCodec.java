package org.rotortree.emulator.internal.cluster;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.catalog.OwnRule;
import org.rotortree.emulator.internal.tree.engine.TreeOptions;
import org.rotortree.protocol.Protocol;
import org.rotortree.topology.Algorithm;

/** A tree's options on the wire, where an algorithm or a protocol is only its name. */
final class OptionsCodec {
  private static final Codec WRITING = codec(Catalog.BUILT_IN);

  private OptionsCodec() {}

  private static Codec codec(Catalog catalog) {
    return new Codec(
        TreeOptions.class,
        Map.of(
            Algorithm.class,
            new Codec.ByName(algorithm -> ((Algorithm) algorithm).id(), catalog::algorithm),
            Protocol.class,
            new Codec.ByName(protocol -> ((Protocol<?>) protocol).id(), catalog::protocol)));
  }

  static byte[] encode(TreeOptions options) {
    return WRITING.encode(options, none -> {});
  }

  static TreeOptions decode(byte[] bytes, Catalog catalog) {
    return (TreeOptions)
        codec(catalog).decode(new ByteArrayInputStream(bytes), new CrossingRequests()::of);
  }

  /** Refuses an object that workers would not find, or would take for another of its name. */
  static void requireKnown(List<Object> parts, Catalog catalog) {
    List<String> known =
        catalog.parts().keySet().stream().map(part -> part.getClass().getName()).toList();
    for (Object own : parts) {
      if (!(own instanceof OwnRule) && !known.contains(own.getClass().getName())) {
        throw new BadInputException(
            own.getClass().getName()
                + ": workers find only what is listed in META-INF/services, on the class path or in a plug-in");
      }
    }
  }
}
