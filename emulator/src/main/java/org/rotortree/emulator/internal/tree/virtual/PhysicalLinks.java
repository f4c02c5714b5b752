package org.rotortree.emulator.internal.tree.virtual;

import org.rotortree.emulator.internal.sim.Clock;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.collect.Level;
import org.rotortree.topology.Tree;

/** The links' physical layer: a queue in each direction, sending time, latency and darkness. */
final class PhysicalLinks {
  // Four times a node, side by side so that one cache line serves a message.
  private static final int LINK_LIT_AT = 0;
  private static final int DOWN_FREE_AT = 1;
  private static final int UP_FREE_AT = 2;
  private static final int NODE_LIT_AT = 3;
  private static final int STRIDE = 4;

  private final Clock clock;
  private final LinkProfile profile;
  private final long controlPicos;
  private final int depth;
  // While frames wait, a direction holds its queue's number, inverted, in place of its free time.
  private final long[] times;
  private final LinkQueues queues = new LinkQueues();
  // Two for each level: downward, then upward.
  private final double[] busyPicos;
  private final double[] darkPicos;
  private long quietAtPicos;
  private long lastPayloadBytes;
  private long lastPayloadPicos;

  PhysicalLinks(Clock clock, LinkProfile profile, int depth) {
    this.clock = clock;
    this.profile = profile;
    this.depth = depth;
    controlPicos = profile.sendingPicos(LinkProfile.CONTROL_BYTES);
    times = new long[STRIDE * (Tree.size(depth) + 1)];
    busyPicos = new double[2 * (depth + 1)];
    darkPicos = new double[depth + 1];
  }

  static int direction(Transmission frame) {
    return STRIDE * frame.link() + (frame.to > frame.from ? DOWN_FREE_AT : UP_FREE_AT);
  }

  void transmit(Transmission frame) {
    int direction = direction(frame);
    long freeAt = times[direction];
    if (freeAt < 0) {
      frame.waiting = true;
      queues.append((int) ~freeAt, frame);
      return;
    }
    long start = earliestStart(frame, freeAt);
    if (start <= clock.nowPicos()) {
      times[direction] = depart(frame);
    } else {
      frame.waiting = true;
      times[direction] = ~queues.open(frame, freeAt);
      clock.schedule(start, frame);
    }
  }

  /** The head of a queue tries again, as its link may have gone dark anew in the meantime. */
  void resume(Transmission head) {
    int direction = direction(head);
    int queue = (int) ~times[direction];
    long start = earliestStart(head, queues.freeAt(queue));
    if (start > clock.nowPicos()) {
      clock.schedule(start, head);
      return;
    }
    Transmission next = head.behind;
    head.behind = null;
    head.waiting = false;
    long freeAt = depart(head);
    if (next == null) {
      times[direction] = freeAt;
      queues.close(queue);
    } else {
      queues.setFreeAt(queue, freeAt);
      clock.schedule(earliestStart(next, freeAt), next);
    }
  }

  private long earliestStart(Transmission frame, long freeAt) {
    long start = Math.max(freeAt, times[STRIDE * frame.link() + LINK_LIT_AT]);
    return frame.startsSwap() ? Math.max(start, litAt(frame.from)) : start;
  }

  /** Returns when the direction is free again. */
  private long depart(Transmission frame) {
    long payload = frame.payloadBytes();
    // Payloads repeat, and a division costs as much as the rest of this method.
    if (payload != 0 && payload != lastPayloadBytes) {
      lastPayloadBytes = payload;
      lastPayloadPicos = profile.packetPicos(payload);
    }
    long sending = payload == 0 ? controlPicos : lastPayloadPicos;
    long freeAt = clock.in(sending);
    long arrival = Clock.plus(freeAt, profile.latencyPicos());
    busyPicos[2 * Tree.level(frame.link()) + (frame.to > frame.from ? 0 : 1)] += (double) sending;
    quietAtPicos = Math.max(quietAtPicos, arrival);
    frame.departed(arrival);
    return freeAt;
  }

  /** Now, if the link could carry something down; otherwise a time before which it cannot. */
  long downFreeAt(int link) {
    long freeAt = times[STRIDE * link + DOWN_FREE_AT];
    long litAt = Math.max(clock.nowPicos(), times[STRIDE * link + LINK_LIT_AT]);
    return freeAt >= 0
        ? Math.max(freeAt, litAt)
        : Clock.plus(Math.max(queues.freeAt((int) ~freeAt), litAt), controlPicos);
  }

  /** When the circuits of the node's last swap are lit. */
  long litAt(int node) {
    return times[STRIDE * node + NODE_LIT_AT];
  }

  /** When darkness last held up, or will cease to hold up, anything on this link. */
  long clearAt(int link) {
    return Math.max(
        times[STRIDE * link + LINK_LIT_AT], Math.max(litAt(link), litAt(Tree.parent(link))));
  }

  /** Darkens the circuits around a child and its parent, but not the link between them. */
  void rewire(int child, long untilPicos) {
    int parent = Tree.parent(child);
    darken(parent, untilPicos);
    darken(child ^ 1, untilPicos);
    if (Tree.level(child) < depth) {
      darken(2 * child, untilPicos);
      darken(2 * child + 1, untilPicos);
    }
    times[STRIDE * child + NODE_LIT_AT] = Math.max(litAt(child), untilPicos);
    times[STRIDE * parent + NODE_LIT_AT] = Math.max(litAt(parent), untilPicos);
    quietAtPicos = Math.max(quietAtPicos, untilPicos);
  }

  private void darken(int link, long untilPicos) {
    long from = Math.max(clock.nowPicos(), times[STRIDE * link + LINK_LIT_AT]);
    if (untilPicos > from) {
      darkPicos[Tree.level(link)] += (double) (untilPicos - from);
      times[STRIDE * link + LINK_LIT_AT] = untilPicos;
    }
  }

  Level level(int level, long messages, long swaps) {
    return new Level(
        messages,
        swaps,
        (busyPicos[2 * level] + busyPicos[2 * level + 1]) / Picos.PER_SECOND,
        busyPicos[2 * level] / Picos.PER_SECOND,
        darkPicos[level] / Picos.PER_SECOND,
        Picos.toSeconds(quietAtPicos) * (1 << level));
  }
}
