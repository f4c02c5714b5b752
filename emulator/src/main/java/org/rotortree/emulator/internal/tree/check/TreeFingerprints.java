package org.rotortree.emulator.internal.tree.check;

import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.Fingerprint;
import org.rotortree.emulator.internal.check.Fingerprinter;
import org.rotortree.emulator.internal.check.StateFields;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.emulator.internal.tree.host.TrackedRequest;
import org.rotortree.protocol.NodeLogic;
import org.rotortree.protocol.Protocol;
import org.rotortree.protocol.SourceLogic;
import org.rotortree.topology.Algorithm;

/** The fingerprints of a tree's hosts and messages, and of users' objects in them. */
final class TreeFingerprints {
  static final Fingerprinter PRINTS =
      new Fingerprinter(type -> Optional.ofNullable(hasherOf(type)));

  private TreeFingerprints() {}

  /** Of a host, it covers the state machine and the messages and timers that wait there. */
  static Fingerprint of(@Nullable Object value) {
    return PRINTS.of(
        value instanceof Host host ? List.of(host.logic(), host.timers(), host.waiting()) : value);
  }

  /** The names of the fields in which two hosts' state machines differ. */
  static List<String> differing(Host one, Host other) {
    return StateFields.differing(one.logic(), other.logic(), PRINTS);
  }

  private static Fingerprinter.@Nullable Hasher hasherOf(Class<?> type) {
    if (type == Envelope.class) {
      return (value, nested) -> ofEnvelope((Envelope) value, nested);
    } else if (type == TrackedRequest.class) {
      return (value, nested) -> value.hashCode();
    }
    boolean isMachine =
        NodeLogic.class.isAssignableFrom(type) || SourceLogic.class.isAssignableFrom(type);
    return !isMachine
            && Stream.of(Protocol.class, Algorithm.class, Host.class)
                .anyMatch(kind -> kind.isAssignableFrom(type))
        ? Fingerprinter.Hasher.CONSTANT
        : null;
  }

  private static long ofEnvelope(Envelope envelope, ToLongFunction<@Nullable Object> nested) {
    long header =
        Fingerprinter.mix(
            envelope.request().number(), ((long) envelope.from() << 32) + envelope.element());
    return Fingerprinter.mix(header, nested.applyAsLong(envelope.body()));
  }
}
