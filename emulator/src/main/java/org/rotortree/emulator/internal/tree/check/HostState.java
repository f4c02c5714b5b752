package org.rotortree.emulator.internal.tree.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.Fingerprint;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.NodeHost;

/** One distinct state of one host. The host is never changed; a step works on a copy. */
final class HostState {
  /** The actions that led a new host to a state, newest first. Null is none. */
  record History(@Nullable History earlier, HostAction last) {}

  final Host host;

  /** The requests that it knows to have been delivered. */
  final int knownDelivered;

  final @Nullable History history;
  final int timers;
  final boolean down;
  final long fingerprint;
  final long bytes;
  int number;

  /** Other ways to this state, whose steps are run again. See {@link StepAudit}. */
  List<@Nullable History> witnesses = List.of();

  /** The latest step from here, which links to the earlier ones. */
  @Nullable Transition latest;

  private final int hash;

  HostState(Host host, int knownDelivered, @Nullable History history) {
    this.host = host;
    this.knownDelivered = knownDelivered;
    this.history = history;
    timers = host.timers().size();
    down = host instanceof NodeHost node && node.isDown();
    Fingerprint print = TreeFingerprints.of(host);
    fingerprint = print.hash();
    bytes = print.bytes();
    hash = 31 * host.hashCode() + knownDelivered;
  }

  boolean hasChanged() {
    return fingerprint != TreeFingerprints.of(host).hash()
        || hash != 31 * host.hashCode() + knownDelivered;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HostState state
        && hash == state.hash
        && knownDelivered == state.knownDelivered
        && host.equals(state.host);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
