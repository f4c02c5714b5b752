package org.rotortree.emulator.internal.tree.cluster;

import java.io.ByteArrayInputStream;
import java.util.Map;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.cluster.Codec;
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
            new Codec.Substitute(
                String.class,
                algorithm -> ((Algorithm) algorithm).id(),
                name -> catalog.algorithm((String) name)),
            Protocol.class,
            new Codec.Substitute(
                String.class,
                protocol -> ((Protocol<?>) protocol).id(),
                name -> catalog.protocol((String) name))));
  }

  static byte[] encode(TreeOptions options) {
    return WRITING.encode(options);
  }

  static TreeOptions decode(byte[] bytes, Catalog catalog) {
    return (TreeOptions) codec(catalog).decode(new ByteArrayInputStream(bytes));
  }
}
