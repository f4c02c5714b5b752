package org.rotortree.traffic.internal;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the ranks of a parallel program do, as operations that wait for each other. It is immutable
 * once it is read, and each {@link Run} has its own state.
 */
public final class RankProgram {
  /** As a receive's source or tag, this matches every one. */
  public static final int ANY = -1;

  /** What an operation does. */
  public enum Kind {
    SEND,
    RECEIVE,
    COMPUTE
  }

  /** Carries out the operations that take time, and calls back when each has ended. */
  public interface Machine {
    /** The sends to other ranks are numbered from 0 in the order of {@link #sends}. */
    void send(int number, Runnable then);

    void pause(long picos, Runnable then);
  }

  /**
   * One line of a program.
   *
   * @param peer the rank that is sent to or received from, or the processor that computes
   * @param amount bytes, or picoseconds
   */
  public record Operation(Kind kind, int rank, int peer, long tag, long amount, long line) {
    boolean leavesItsRank() {
      return kind == Kind.SEND && peer != rank;
    }
  }

  private record Envelope(int rank, int source, long tag) {}

  private final List<Operation> operations = new ArrayList<>();
  private final IntArrayList sendNumbers = new IntArrayList();
  private final IntArrayList prerequisites = new IntArrayList();
  // The operations that wait for each one's start, and those that wait for its end.
  private final Int2ObjectOpenHashMap<IntArrayList> afterStart = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<IntArrayList> afterEnd = new Int2ObjectOpenHashMap<>();
  private int sends;

  /** Returns the operation's number. */
  public int add(Operation operation) {
    operations.add(operation);
    sendNumbers.add(operation.leavesItsRank() ? sends++ : -1);
    prerequisites.add(0);
    return operations.size() - 1;
  }

  /** Makes one operation wait for the start or the end of another. */
  public void require(int waiting, int awaited, boolean onlyItsStart) {
    (onlyItsStart ? afterStart : afterEnd)
        .computeIfAbsent(awaited, first -> new IntArrayList(1))
        .add(waiting);
    prerequisites.set(waiting, prerequisites.getInt(waiting) + 1);
  }

  /** Those to other ranks, in the order that they were added. */
  public List<Operation> sends() {
    return operations.stream().filter(Operation::leavesItsRank).toList();
  }

  /**
   * Starts the program. If it comes to a halt before its end, {@code stuck} gets the line at fault
   * and the cause.
   */
  public void run(Machine machine, BiConsumer<Long, String> stuck) {
    new Run(machine, stuck).begin();
  }

  /** Like {@link #run}, on a machine that takes no time. */
  public void rehearse(BiConsumer<Long, String> stuck) {
    Deque<Runnable> ends = new ArrayDeque<>();
    run(
        new Machine() {
          @Override
          public void send(int number, Runnable then) {
            ends.add(then);
          }

          @Override
          public void pause(long picos, Runnable then) {
            ends.add(then);
          }
        },
        stuck);
    while (!ends.isEmpty()) {
      ends.remove().run();
    }
  }

  private final class Run {
    private final Machine machine;
    private final BiConsumer<Long, String> stuck;
    private final int[] waitingFor = prerequisites.toIntArray();
    private final BitSet ended = new BitSet();
    private final Deque<Integer> ready = new ArrayDeque<>();
    // By rank and processor, the computation that runs, and behind it those that wait.
    private final Map<List<Integer>, Deque<Integer>> processors = new HashMap<>();
    // The receives that no message has matched, each with its turn, as the earliest goes first.
    private final Map<Envelope, Deque<Turn>> posted = new HashMap<>();
    // By rank, the messages that no receive has matched.
    private final Map<Integer, Map<Envelope, Integer>> unexpected = new HashMap<>();
    private int turns;
    private int underWay;

    private record Turn(int turn, int operation) {}

    Run(Machine machine, BiConsumer<Long, String> stuck) {
      this.machine = machine;
      this.stuck = stuck;
    }

    void begin() {
      IntStream.range(0, waitingFor.length)
          .filter(number -> waitingFor[number] == 0)
          .forEach(ready::add);
      advance();
    }

    private void advance() {
      while (!ready.isEmpty()) {
        start(ready.remove());
      }
      if (underWay == 0 && ended.nextClearBit(0) < operations.size()) {
        explainHalt();
      }
    }

    private Runnable later(Runnable step) {
      underWay++;
      return () -> {
        underWay--;
        step.run();
        advance();
      };
    }

    private void start(int number) {
      Operation operation = operations.get(number);
      if (operation.kind() == Kind.COMPUTE) {
        Deque<Integer> queue =
            processors.computeIfAbsent(
                List.of(operation.rank(), operation.peer()), first -> new ArrayDeque<>());
        queue.add(number);
        if (queue.size() == 1) {
          compute(queue);
        }
        return;
      }
      release(afterStart, number);
      if (operation.kind() == Kind.RECEIVE) {
        receive(number, new Envelope(operation.rank(), operation.peer(), operation.tag()));
      } else if (operation.leavesItsRank()) {
        machine.send(sendNumbers.getInt(number), later(() -> deliver(number)));
      } else {
        deliver(number);
      }
    }

    private void compute(Deque<Integer> queue) {
      release(afterStart, queue.element());
      machine.pause(
          operations.get(queue.element()).amount(),
          later(
              () -> {
                end(queue.remove());
                if (!queue.isEmpty()) {
                  compute(queue);
                }
              }));
    }

    private void receive(int number, Envelope wanted) {
      Map<Envelope, Integer> messages =
          unexpected.computeIfAbsent(wanted.rank(), first -> new LinkedHashMap<>());
      Optional<Envelope> match =
          wanted.source() == ANY || wanted.tag() == ANY
              ? messages.keySet().stream()
                  .filter(message -> matching(message).anyMatch(wanted::equals))
                  .findFirst()
              : Optional.of(wanted).filter(messages::containsKey);
      if (match.isPresent()) {
        messages.computeIfPresent(match.get(), (message, count) -> count == 1 ? null : count - 1);
        end(number);
      } else {
        posted.computeIfAbsent(wanted, first -> new ArrayDeque<>(1)).add(new Turn(turns++, number));
      }
    }

    private void deliver(int number) {
      Operation send = operations.get(number);
      Envelope message = new Envelope(send.peer(), send.rank(), send.tag());
      end(number);
      Optional<Envelope> match =
          matching(message)
              .filter(posted::containsKey)
              .min(
                  Comparator.comparingInt(
                      wanted -> requireNonNull(posted.get(wanted)).element().turn()));
      if (match.isPresent()) {
        end(requireNonNull(posted.get(match.get())).remove().operation());
        posted.computeIfPresent(match.get(), (wanted, queue) -> queue.isEmpty() ? null : queue);
      } else {
        unexpected
            .computeIfAbsent(send.peer(), first -> new LinkedHashMap<>())
            .merge(message, 1, Integer::sum);
      }
    }

    /** What a receive may ask for and get this message. */
    private Stream<Envelope> matching(Envelope message) {
      return Stream.of(
          message,
          new Envelope(message.rank(), ANY, message.tag()),
          new Envelope(message.rank(), message.source(), ANY),
          new Envelope(message.rank(), ANY, ANY));
    }

    private void end(int number) {
      ended.set(number);
      release(afterEnd, number);
    }

    private void release(Int2ObjectOpenHashMap<IntArrayList> followers, int number) {
      IntArrayList own = followers.get(number);
      for (int i = 0; own != null && i < own.size(); i++) {
        if (--waitingFor[own.getInt(i)] == 0) {
          ready.add(own.getInt(i));
        }
      }
    }

    /**
     * A receive that no send could match is the cause, if there is one. Any other receive may only
     * follow from it.
     */
    private void explainHalt() {
      List<Operation> unsent =
          IntStream.range(0, operations.size())
              .filter(number -> !ended.get(number))
              .mapToObj(operations::get)
              .filter(operation -> operation.kind() == Kind.SEND)
              .toList();
      Map<Envelope, Operation> senders = new HashMap<>();
      unsent.forEach(
          send ->
              matching(new Envelope(send.peer(), send.rank(), send.tag()))
                  .forEach(wanted -> senders.putIfAbsent(wanted, send)));
      Optional<Map.Entry<Envelope, Deque<Turn>>> receive =
          posted.entrySet().stream()
              .min(
                  Comparator.comparing(
                          (Map.Entry<Envelope, Deque<Turn>> one) ->
                              senders.containsKey(one.getKey()))
                      .thenComparingInt(one -> one.getValue().element().operation()));
      if (receive.isEmpty()) {
        Operation first = operations.get(ended.nextClearBit(0));
        stuck.accept(
            first.line(),
            "this operation of rank "
                + first.rank()
                + " never starts, as what it requires forms a cycle");
        return;
      }
      Envelope wanted = receive.get().getKey();
      Operation send = senders.get(wanted);
      stuck.accept(
          operations.get(receive.get().getValue().element().operation()).line(),
          "rank %s waits for ever to receive from %s with %s, as %s"
              .formatted(
                  wanted.rank(),
                  wanted.source() == ANY ? "any rank" : "rank " + wanted.source(),
                  wanted.tag() == ANY ? "any tag" : "tag " + wanted.tag(),
                  send == null
                      ? "no send is left that matches"
                      : "the send on line " + send.line() + " never starts"));
    }
  }
}
