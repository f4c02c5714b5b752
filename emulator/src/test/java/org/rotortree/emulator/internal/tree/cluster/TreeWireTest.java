package org.rotortree.emulator.internal.tree.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.cluster.Codec;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.settings.Description;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.tree.engine.TreeOptions;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.emulator.internal.tree.plan.TreeOptionsParser;
import org.rotortree.protocol.Protocols;
import org.rotortree.protocol.Request;

class TreeWireTest {
  sealed interface Note {}

  enum Colour implements Note {
    RED,
    GREEN
  }

  record Nested(
      List<Note> more,
      Map<String, Set<Long>> map,
      Optional<Character> maybe,
      Request request,
      double real)
      implements Note {}

  @Test
  void aUsersMessagesCrossWithoutASerializerOfTheirOwn() {
    Nested note =
        new Nested(
            Arrays.asList(
                Colour.GREEN, null, new Nested(List.of(), Map.of(), Optional.empty(), null, 0)),
            Map.of("é", Set.of(7L)),
            Optional.of('x'),
            new TrackedRequest(9, 2, 0, 0),
            0.1);
    List<TrackedRequest> mentioned = new ArrayList<>();
    Codec codec = new CrossingRequests().codec(Note.class, mentioned::add);
    byte[] bytes = codec.encode(note);
    assertThat(codec.decode(new ByteArrayInputStream(bytes))).isEqualTo(note);
    assertThat(mentioned).containsExactly((TrackedRequest) note.request());

    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      byte[] damaged = bytes.clone();
      damaged[random.nextInt(bytes.length)] = (byte) random.nextInt();
      try {
        assertThat(codec.decode(new ByteArrayInputStream(damaged))).isInstanceOf(Note.class);
      } catch (RunFailure refusal) {
        assertThat(refusal).hasMessageContaining("malformed");
      }
    }
  }

  @Test
  void aJobsOptionsCrossWholeAndNameOnlyWhatTheWorkerHas() {
    Settings settings =
        Settings.NONE.with(Keys.ALGORITHM, "max-push").with(Keys.OUTAGE, "2:1ms..2ms");
    TreeOptions options =
        TreeOptionsParser.of(settings, new Inputs(Description.DEFAULTS, Monitor.NONE));
    byte[] bytes = OptionsCodec.encode(options);
    assertThat(OptionsCodec.decode(bytes, Catalog.BUILT_IN)).isEqualTo(options);
    assertThatThrownBy(
            () ->
                OptionsCodec.decode(
                    bytes,
                    new Catalog(
                        List.of(),
                        Protocols.all(),
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of())))
        .hasMessageContaining("unknown algorithm");
  }
}
