package org.rotortree.emulator.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Map;
import org.apache.pekko.util.Version;
import org.junit.jupiter.api.Test;
import org.rotortree.emulator.internal.worker.LocalWorkerMain;

class MemberVersionTest {
  sealed interface Frame {}

  record Nested(Map<String, Leaf[]> leaves, Frame next) implements Frame {}

  record Leaf(int count, Side side) {}

  enum Side {
    LEFT,
    RIGHT
  }

  @Test
  void theDigestCoversEveryDeclarationThatAFrameReaches() {
    assertThat(MemberVersion.declarations(List.of(Frame.class)))
        .containsKeys(Frame.class.getName(), Nested.class.getName())
        .contains(
            entry(Leaf.class.getName(), "int count, " + Side.class.getName() + " side"),
            entry(Side.class.getName(), "[LEFT, RIGHT]"))
        .doesNotContainKey(String.class.getName());
    assertThat(MemberVersion.of(List.of(Frame.class)))
        .isEqualTo(MemberVersion.of(List.of(Leaf.class, Frame.class)))
        .isNotEqualTo(MemberVersion.of(List.of(Leaf.class)));
  }

  @Test
  void aBuildThatSendsOnlyTheNumberCountsAsAnotherVersion() {
    String number = org.rotortree.internal.Version.CURRENT;
    assertThat(LocalWorkerMain.program().version()).startsWith(number);
    assertThat(new Version(LocalWorkerMain.program().version()))
        .isNotEqualByComparingTo(new Version(number));
  }
}
