package org.rotortree.emulator.internal.check;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks all that some objects hold, and collects the places in which it can change. */
final class MutableCells {
  private enum Form {
    CONSTANT,
    ARRAY,
    CONTAINER,
    /** A value of the JDK that prints its state. */
    TEXT,
    /** It has state in the JDK's fields, which cannot be read. */
    UNREADABLE,
    FIELDS
  }

  /** An object, and the nearest field of a user's on the way to it. */
  private record Reached(Object value, @Nullable Field via, boolean captured) {
    String name() {
      return (via == null ? StateFields.nameOf(value.getClass()) : StateFields.nameOf(via))
          + (captured ? " (in what it has captured)" : "");
    }
  }

  private static final Set<Class<?>> IMMUTABLE =
      Set.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          Class.class,
          Pattern.class);
  private static final ClassValue<Form> FORMS =
      new ClassValue<>() {
        @Override
        protected Form computeValue(Class<?> type) {
          return formOf(type);
        }
      };

  final List<MutableCell> cells = new ArrayList<>(0);
  final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(8));

  /** The first field that holds something unreadable, and what that is. */
  @Nullable String unreadable;

  private final Set<Object> known;
  private final Predicate<Class<?>> isUsers;
  private final ArrayDeque<Reached> open = new ArrayDeque<>();

  /**
   * The walk stops at the known objects.
   *
   * @param isUsers whether a class's fields are worth naming, as a library's are not
   */
  MutableCells(Set<Object> known, Predicate<Class<?>> isUsers) {
    this.known = known;
    this.isUsers = isUsers;
  }

  static List<MutableCell> of(Object value) {
    MutableCells walk =
        new MutableCells(Set.of(), type -> CodeOrigins.together(type, value.getClass()));
    walk.addAll(value, null);
    return walk.cells;
  }

  private static Form formOf(Class<?> type) {
    if (type.isArray()) {
      return Form.ARRAY;
    } else if (IMMUTABLE.contains(type)
        || CodeOrigins.isEngine(type)
        || type.getName().startsWith("java.time.")) {
      return Form.CONSTANT;
    } else if (Stream.of(
            Collection.class, Map.class, Map.Entry.class, Optional.class, AtomicReference.class)
        .anyMatch(kind -> kind.isAssignableFrom(type))) {
      return Form.CONTAINER;
    }
    boolean jdk = CodeOrigins.isJdk(type);
    boolean hidesFields =
        !type.isSynthetic()
            && !Enum.class.isAssignableFrom(type)
            && !Comparator.class.isAssignableFrom(type)
            && Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .filter(CodeOrigins::isJdk)
                .flatMap(one -> Stream.of(one.getDeclaredFields()))
                .anyMatch(field -> !Modifier.isStatic(field.getModifiers()));
    if (hidesFields) {
      return jdk && StateFields.printsItsState(type) ? Form.TEXT : Form.UNREADABLE;
    }
    return jdk ? Form.CONSTANT : Form.FIELDS;
  }

  /** Adds every cell that an object leads to. */
  void addAll(@Nullable Object value, @Nullable Field via) {
    reach(value, via, false, open);
    drain();
  }

  /**
   * Adds the cells that a state machine reaches only by a capture, or by what has no fingerprint.
   */
  void addHiddenIn(Object machine, Fingerprinter prints) {
    ArrayDeque<Reached> visible = new ArrayDeque<>();
    reach(machine, null, false, visible);
    while (!visible.isEmpty()) {
      Reached next = visible.remove();
      if (next.captured() || prints.ignores(next.value().getClass())) {
        open.add(next);
      } else {
        visit(next, false, visible);
      }
    }
    drain();
  }

  private void drain() {
    while (!open.isEmpty()) {
      visit(open.remove(), true, open);
    }
  }

  private void reach(
      @Nullable Object value, @Nullable Field via, boolean captured, ArrayDeque<Reached> into) {
    if (value != null && FORMS.get(value.getClass()) != Form.CONSTANT && !known.contains(value)) {
      into.add(new Reached(value, via, captured));
    }
  }

  private void visit(Reached at, boolean collect, ArrayDeque<Reached> into) {
    Object value = at.value();
    if (!seen.add(value)) {
      return;
    }
    Form form = FORMS.get(value.getClass());
    if (form == Form.FIELDS) {
      visitFields(at, collect, into);
    } else if (form == Form.UNREADABLE) {
      unreadable =
          unreadable != null
              ? unreadable
              : at.name() + " holds a " + value.getClass().getName() + ", which cannot be read";
    } else if (collect
        || (form != Form.TEXT && (form != Form.ARRAY || value instanceof Object[]))) {
      Object contents = contentsOf(value);
      if (collect && !value.getClass().getName().startsWith("java.util.ImmutableCollections")) {
        cells.add(new MutableCell(at.name(), value, () -> contentsOf(value), contents));
      }
      for (Object item : contents instanceof Object[] items ? items : new Object[0]) {
        reach(item, at.via(), at.captured(), into);
      }
    }
  }

  private void visitFields(Reached at, boolean collect, ArrayDeque<Reached> into) {
    Object owner = at.value();
    boolean named = isUsers.test(owner.getClass()) && !owner.getClass().isSynthetic();
    for (Field field : StateFields.declaredBy(owner.getClass())) {
      Field via = named && !field.getName().startsWith("this$") ? field : at.via();
      boolean captured = StateFields.isCapture(field) || (at.captured() && !named);
      Object held = StateFields.read(field, owner);
      if (collect && !Modifier.isFinal(field.getModifiers())) {
        cells.add(
            new MutableCell(
                new Reached(owner, via, captured).name(),
                owner,
                () -> StateFields.read(field, owner),
                held));
      }
      reach(held, via, captured, into);
    }
  }

  /** A shallow copy of an array's or a container's items, or else a value's text. */
  private static Object contentsOf(Object value) {
    if (value.getClass().isArray()) {
      int length = Array.getLength(value);
      Object copy = Array.newInstance(value.getClass().getComponentType(), length);
      System.arraycopy(value, 0, copy, 0, length);
      return copy;
    } else if (value instanceof Collection<?> items) {
      return items.toArray();
    } else if (value instanceof Map<?, ?> map) {
      return Stream.concat(map.keySet().stream(), map.values().stream()).toArray();
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return new Object[] {entry.getKey(), entry.getValue()};
    } else if (value instanceof Optional<?> optional) {
      return optional.stream().toArray();
    }
    return value instanceof AtomicReference<?> reference
        ? new Object[] {reference.get()}
        : value.toString();
  }
}
