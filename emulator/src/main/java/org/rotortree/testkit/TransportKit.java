package org.rotortree.testkit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.fabric.circuits.CircuitState;
import org.rotortree.emulator.internal.fabric.circuits.FailurePlan;
import org.rotortree.emulator.internal.fabric.circuits.LinkTiming;
import org.rotortree.emulator.internal.fabric.rack.FabricPacket;
import org.rotortree.emulator.internal.fabric.rack.FlowSpec;
import org.rotortree.emulator.internal.fabric.rack.Notice;
import org.rotortree.emulator.internal.fabric.rack.Outbox;
import org.rotortree.emulator.internal.fabric.rack.PacketTap;
import org.rotortree.emulator.internal.fabric.rack.Rack;
import org.rotortree.emulator.internal.fabric.rack.RackSetup;
import org.rotortree.emulator.internal.fabric.rack.TransportSetup;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.emulator.internal.sim.Partitions;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.topology.fabric.RoutingSchemes;
import org.rotortree.topology.internal.ParameterValues;
import org.rotortree.transport.Packet;
import org.rotortree.transport.Transport;

/**
 * One sender and one receiver of a transport, joined by one switch. Links have 10 Gb/s and 1 µs,
 * and packets carry 1,436 bytes. The test decides what is lost, marked or trimmed. Not thread-safe.
 *
 * <pre>{@code
 * TransportKit kit = TransportKit.start(Transports.DCTCP, 100_000, Map.of());
 * kit.loseOnce(packet -> packet.isData() && packet.number() == 3).run(Duration.ofMillis(5));
 * assertTrue(kit.isComplete());
 * }</pre>
 */
public final class TransportKit {
  /**
   * A packet as its host put it on the wire.
   *
   * @param picos when
   * @param bySender whether the sender did, or else the receiver
   * @param data whether it had a payload
   * @param kind as {@link Packet#kind}
   * @param number as {@link Packet#number}
   * @param value as {@link Packet#value}
   */
  public record Departure(
      long picos, boolean bySender, boolean data, int kind, long number, long value) {}

  private static final LinkProfile LINK = new LinkProfile(1_000_000, 10_000_000_000L, 0);
  private static final LinkTiming TIMING =
      new LinkTiming(LINK, LINK, 1436, LinkProfile.CONTROL_BYTES, 0);

  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private final List<Departure> departures = new ArrayList<>();
  private final List<Predicate<Packet>> lostOnce = new ArrayList<>();
  private final Outbox outbox = new Outbox();
  private final Partitions partitions;
  private Predicate<Packet> lost = packet -> false;
  private Predicate<Packet> marked = packet -> false;
  private Predicate<Packet> trimmed = packet -> false;
  private long nowPicos;

  private TransportKit(Transport transport, long bytes, ParameterValues parameters) {
    Rack[] rack = new Rack[1];
    partitions =
        new Partitions(
            1,
            1,
            TIMING.crossingPicos(TIMING.fullBytes()),
            event -> rack[0].tell(event),
            failure,
            failure::complete);
    TransportSetup setup =
        new TransportSetup(
            transport,
            parameters,
            TIMING.mtuBytes(),
            TIMING.headerBytes(),
            TIMING.fullPicos(),
            (long) TIMING.roundTripPicos(0),
            0,
            30,
            transport.defaultQueueBytes(69_000));
    rack[0] =
        new Rack(
            0,
            0,
            new RackSetup(
                1,
                1,
                2,
                1,
                TIMING,
                setup,
                RoutingSchemes.SHORTEST,
                ParameterValues.NONE,
                null,
                null,
                ParameterValues.NONE,
                0),
            new Rack.Surroundings(
                partitions.get(0),
                outbox,
                new CircuitState(1, new int[1], FailurePlan.NONE.at(0, 1), null),
                (callee, cause) -> failure.complete(cause),
                this::sending));
    FlowSpec flow = new FlowSpec(1, 0, 1, bytes, null, false);
    int senderSlot = rack[0].reserveSlot();
    partitions
        .get(0)
        .clock
        .schedule(
            new Notice.Delivery(
                new Notice.Start(flow, senderSlot, rack[0].expect(flow, senderSlot).slot())),
            0,
            0,
            0);
  }

  /**
   * Prepares one flow, with a first window of 30. Nothing is sent before {@link #run}.
   *
   * @param parameters by name, as {@code --param} takes them
   * @throws BadInputException if the transport lacks a parameter
   */
  public static TransportKit start(
      Transport transport, long bytes, Map<String, String> parameters) {
    Settings settings =
        Settings.NONE.with(
            Keys.PARAM,
            new Settings.Given(
                parameters.entrySet().stream().map(Object::toString).toList(),
                "parameters",
                false));
    return new TransportKit(
        transport,
        bytes,
        new ParameterValues(
            ParameterChecks.texts(
                settings, transport.parameters(), transport.id() + " and its queues")));
  }

  private boolean sending(PacketTap.Wire wire, FabricPacket packet, long picos) {
    if (wire.peer() != PacketTap.TO_SWITCH) {
      return true;
    }
    departures.add(
        new Departure(
            picos,
            wire.port() == -1,
            packet.isData(),
            packet.kind(),
            packet.number(),
            packet.value()));
    if (packet.isData() && marked.test(packet)) {
      packet.mark();
    }
    if (packet.isData() && trimmed.test(packet)) {
      packet.trim(TIMING.headerBytes());
    }
    return !lostOnce.removeIf(rule -> rule.test(packet)) && !lost.test(packet);
  }

  /** From now on, loses every packet of either host that matches, and no other. */
  public TransportKit lose(Predicate<Packet> rule) {
    lost = rule;
    return this;
  }

  /** Also loses the next packet that matches. */
  public TransportKit loseOnce(Predicate<Packet> rule) {
    lostOnce.add(rule);
    return this;
  }

  /** From now on, marks the data that matches. */
  public TransportKit mark(Predicate<Packet> rule) {
    marked = rule;
    return this;
  }

  /** From now on, trims the data that matches. */
  public TransportKit trim(Predicate<Packet> rule) {
    trimmed = rule;
    return this;
  }

  /**
   * Lets this much virtual time pass.
   *
   * @throws AssertionError if the transport throws, or finishes a flow that has not arrived
   */
  public TransportKit run(Duration time) {
    nowPicos += time.toNanos() * 1000;
    partitions.runUntil(nowPicos, false);
    if (failure.isDone()) {
      throw new AssertionError(RunFailure.describe(failure.join()), failure.join());
    }
    if (!outbox.notes.isEmpty() && outbox.notes.get(0) instanceof Outbox.Acknowledged) {
      throw new AssertionError("the sender finished before all of its flow had arrived");
    }
    return this;
  }

  /** All that the two hosts have sent, in order. */
  public List<Departure> departures() {
    return List.copyOf(departures);
  }

  /** Whether every packet has arrived. */
  public boolean isComplete() {
    return completionPicos().isPresent();
  }

  /** When the last missing packet arrived. */
  public OptionalLong completionPicos() {
    return outbox.notes.stream()
        .filter(Outbox.Arrived.class::isInstance)
        .mapToLong(Outbox.Note::picos)
        .findFirst();
  }

  /** Whether the sender has finished. */
  public boolean isFinished() {
    return outbox.notes.stream().anyMatch(Outbox.Acknowledged.class::isInstance);
  }
}
