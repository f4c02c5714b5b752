package org.rotortree.emulator.internal.fabric.circuits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rotortree.topology.fabric.RoutingView;

class ShortestPathsTest {
  @Test
  void distancesAreTheShortestAfterEveryChange() {
    SplittableRandom random = new SplittableRandom(3);
    int racks = 150;
    int[][] peers =
        IntStream.range(0, racks)
            .mapToObj(rack -> new int[] {rack, rack, rack})
            .toArray(int[][]::new);
    ShortestPaths paths =
        ShortestPaths.dark(racks, IntStream.range(0, racks).map(rack -> 3).toArray());
    for (int round = 0; round < 12; round++) {
      for (int change = 0; change < 80; change++) {
        int rack = random.nextInt(racks);
        int port = random.nextInt(3);
        peers[rack][port] = random.nextInt(racks);
        paths.set(rack, port, peers[rack][port], false);
      }
      int target = random.nextInt(racks);
      int[] distance = new int[racks];
      Arrays.setAll(distance, rack -> rack == target ? 0 : RoutingView.UNREACHABLE);
      for (int pass = 0; pass < racks; pass++) {
        Arrays.setAll(
            distance,
            rack ->
                Math.min(
                    distance[rack],
                    1
                        + Arrays.stream(peers[rack])
                            .map(peer -> distance[peer])
                            .min()
                            .orElseThrow()));
      }
      assertThat(IntStream.range(0, racks).map(rack -> paths.distance(rack, target)).toArray())
          .isEqualTo(distance);
    }
  }
}
