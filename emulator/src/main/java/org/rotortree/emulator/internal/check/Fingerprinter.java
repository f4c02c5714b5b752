package org.rotortree.emulator.internal.check;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the fingerprints of users' objects, whatever their {@code equals} leaves out. */
public final class Fingerprinter {
  /** One that reads every class by its fields. */
  public static final Fingerprinter PLAIN = new Fingerprinter(type -> Optional.empty());

  /** Hashes a class that a network knows better than its fields tell. */
  public interface Hasher {
    /** For what is no part of any state. */
    Hasher CONSTANT = (value, nested) -> 0;

    long hash(Object value, ToLongFunction<@Nullable Object> nested);
  }

  // Above this depth no object is noted, which spares most state machines the table.
  private static final int FIRST_NOTED_DEPTH = 4;

  private enum Form {
    /** Nothing in it is state, or nothing in it can be read. */
    CONSTANT,
    /** Its own hash tells it from all others. */
    HASH,
    WHOLE,
    TEXT,
    CUSTOM,
    WRAPPER,
    ARRAY,
    SEQUENCE,
    SET,
    RECORD,
    OBJECT
  }

  private record Shape(Form form, int seed, List<Field> fields, Hasher hasher) {}

  private final ClassValue<Shape> shapes;

  /** The function gives the hashers of the classes that have one. */
  public Fingerprinter(Function<Class<?>, Optional<Hasher>> hashers) {
    shapes =
        new ClassValue<>() {
          @Override
          protected Shape computeValue(Class<?> type) {
            Optional<Hasher> hasher = hashers.apply(type);
            Form form = hasher.isPresent() ? Form.CUSTOM : formOf(type);
            // An inner class's outer object may be an earlier copy, which would tell all histories
            // apart.
            List<Field> fields =
                StateFields.declaredBy(type).stream()
                    .filter(field -> !field.getName().startsWith("this$"))
                    .toList();
            return new Shape(
                form,
                form == Form.SEQUENCE || form == Form.SET || form == Form.WRAPPER
                    ? 1
                    : type.getName().hashCode(),
                fields,
                hasher.orElse(Hasher.CONSTANT));
          }
        };
  }

  public Fingerprint of(@Nullable Object value) {
    Pass pass = new Pass();
    long hash = pass.hashOf(value, 0);
    return new Fingerprint(hash, pass.bytes);
  }

  /** Whether it was told that this class is no part of any state. */
  boolean ignores(Class<?> type) {
    Shape shape = shapes.get(type);
    return shape.form() == Form.CUSTOM && shape.hasher().equals(Hasher.CONSTANT);
  }

  private static boolean is(Class<?> type, Class<?>... kinds) {
    return Stream.of(kinds).anyMatch(kind -> kind.isAssignableFrom(type));
  }

  private static Form formOf(Class<?> type) {
    if (is(type, Enum.class, Integer.class, Boolean.class, Character.class)) {
      return Form.HASH;
    } else if (type == Long.class || type.isArray()) {
      return type == Long.class ? Form.WHOLE : Form.ARRAY;
    } else if (is(type, Set.class, Map.class)) {
      return is(type, LinkedHashSet.class, LinkedHashMap.class) ? Form.SEQUENCE : Form.SET;
    } else if (is(type, Collection.class)) {
      return Form.SEQUENCE;
    } else if (is(type, Optional.class, AtomicReference.class, Map.Entry.class)) {
      return Form.WRAPPER;
    } else if (!CodeOrigins.isJdk(type)) {
      return type.isRecord() ? Form.RECORD : Form.OBJECT;
    }
    return StateFields.printsItsState(type) ? Form.TEXT : Form.CONSTANT;
  }

  /** Adds a value to a hash, so that the order matters. */
  public static long mix(long sum, long more) {
    return HashCommon.mix(Long.rotateLeft(sum, 23) + more) + 1;
  }

  /** The taking of one fingerprint. */
  private final class Pass {
    private @Nullable IdentityHashMap<Object, Long> seen;
    private long bytes;

    private long hashOf(@Nullable Object value, int depth) {
      if (value == null) {
        return 0;
      }
      Shape shape = shapes.get(value.getClass());
      bytes += 16;
      return mix(
          shape.seed(),
          switch (shape.form()) {
            case CONSTANT -> 0;
            case HASH -> value.hashCode();
            case WHOLE -> (Long) value;
            case TEXT -> ofText(value.toString());
            case CUSTOM -> shape.hasher().hash(value, nested -> hashOf(nested, depth + 1));
            case WRAPPER -> ofWrapper(value, depth);
            case ARRAY -> ofArray(value, depth);
            case SEQUENCE, SET -> ofItems(value, shape.form() == Form.SEQUENCE, depth);
            case RECORD -> ofFields(value, shape, depth);
            case OBJECT ->
                depth < FIRST_NOTED_DEPTH
                    ? ofFields(value, shape, depth)
                    : once(value, shape, depth);
          });
    }

    private long ofText(String text) {
      bytes += text.length();
      long sum = 0;
      for (int i = 0; i < text.length(); i++) {
        sum = mix(sum, text.charAt(i));
      }
      return sum;
    }

    private long ofWrapper(Object value, int depth) {
      return value instanceof Map.Entry<?, ?> entry
          ? mix(hashOf(entry.getKey(), depth + 1), hashOf(entry.getValue(), depth + 1))
          : hashOf(
              value instanceof Optional<?> optional
                  ? optional.orElse(null)
                  : ((AtomicReference<?>) value).get(),
              depth + 1);
    }

    private long ofArray(Object array, int depth) {
      int length = Array.getLength(array);
      long sum = length;
      if (array instanceof byte[] plain) {
        bytes += length;
        for (byte item : plain) {
          sum = mix(sum, item);
        }
      } else if (array instanceof int[] plain) {
        bytes += 4L * length;
        for (int item : plain) {
          sum = mix(sum, item);
        }
      } else {
        for (int i = 0; i < length; i++) {
          sum = mix(sum, hashOf(Array.get(array, i), depth + 1));
        }
      }
      return sum;
    }

    private long ofItems(Object container, boolean ordered, int depth) {
      long sum = 0;
      for (Object item :
          container instanceof Map<?, ?> map ? map.entrySet() : (Collection<?>) container) {
        bytes += ordered ? 4 : 32;
        sum = ordered ? mix(sum, hashOf(item, depth + 1)) : sum + mix(0, hashOf(item, depth + 1));
      }
      return sum;
    }

    /** Objects may refer to each other in a circle. */
    private long once(Object value, Shape shape, int depth) {
      IdentityHashMap<Object, Long> noted = seen == null ? new IdentityHashMap<>(8) : seen;
      seen = noted;
      Long known = noted.putIfAbsent(value, 0L);
      if (known == null) {
        known = ofFields(value, shape, depth);
        noted.put(value, known);
      }
      return known;
    }

    private long ofFields(Object value, Shape shape, int depth) {
      long sum = 0;
      for (Field field : shape.fields()) {
        Object held = StateFields.read(field, value);
        sum =
            mix(sum, held instanceof Integer whole ? whole + (1L << 40) : hashOf(held, depth + 1));
      }
      bytes += 4L * shape.fields().size();
      return sum;
    }
  }
}
