package org.rotortree.emulator.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.sim.RunFailure;

/**
 * The wire format of a type, derived from its declaration: records, sealed interfaces, enums,
 * strings, primitives, arrays, lists, sets, maps and optionals. Bytes never name a class, so they
 * can only make what the declaration allows.
 *
 * <p>Pekko's Jackson CBOR serializer cannot read a sealed interface without annotations, which
 * protocols' messages do not have. It is also slower to warm up, and its messages are longer.
 */
public final class Codec {

  private interface Writing {
    void write(DataOutputStream out, Object value) throws IOException, ReflectiveOperationException;
  }

  private interface Reading {
    Object read(Input in) throws IOException, ReflectiveOperationException;
  }

  private record Form(Writing writing, Reading reading) {}

  private record Input(DataInputStream data) {
    int length() throws IOException {
      int length = data.readInt();
      if (length < 0 || length > data.available()) {
        throw new EOFException();
      }
      return length;
    }
  }

  private static final Map<Class<?>, Form> PLAIN =
      Map.of(
          Integer.class,
              new Form((out, value) -> out.writeInt((Integer) value), in -> in.data.readInt()),
          Long.class,
              new Form((out, value) -> out.writeLong((Long) value), in -> in.data.readLong()),
          Short.class,
              new Form((out, value) -> out.writeShort((Short) value), in -> in.data.readShort()),
          Byte.class,
              new Form((out, value) -> out.writeByte((Byte) value), in -> in.data.readByte()),
          Character.class,
              new Form((out, value) -> out.writeChar((Character) value), in -> in.data.readChar()),
          Boolean.class,
              new Form(
                  (out, value) -> out.writeBoolean((Boolean) value), in -> in.data.readBoolean()),
          Double.class,
              new Form((out, value) -> out.writeDouble((Double) value), in -> in.data.readDouble()),
          Float.class,
              new Form((out, value) -> out.writeFloat((Float) value), in -> in.data.readFloat()),
          String.class,
              new Form(
                  (out, value) -> writeBytes(out, ((String) value).getBytes(UTF_8)),
                  in -> new String(in.data.readNBytes(in.length()), UTF_8)));

  private final Map<Type, Form> forms = new HashMap<>();
  private final Form root;

  /** How to send an object that both sides have, as a value of another type, such as its name. */
  public record Substitute(
      Class<?> sentAs, Function<Object, Object> toSent, Function<Object, Object> fromSent) {}

  /** Refuses a type that has no wire format. */
  public Codec(Class<?> type) {
    this(type, Map.of());
  }

  public Codec(Class<?> type, Map<Class<?>, Substitute> substitutes) {
    substitutes.forEach(
        (kind, substitute) -> {
          Form sent = formOf(substitute.sentAs());
          forms.put(
              kind,
              new Form(
                  (out, value) -> sent.writing().write(out, substitute.toSent().apply(value)),
                  in -> substitute.fromSent().apply(sent.reading().read(in))));
        });
    root = formOf(type);
  }

  public byte[] encode(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(64);
    try {
      root.writing().write(new DataOutputStream(bytes), value);
    } catch (IOException | ReflectiveOperationException e) {
      throw new RunFailure("cannot send a message: " + Objects.requireNonNullElse(e.getCause(), e));
    }
    return bytes.toByteArray();
  }

  public Object decode(InputStream bytes) {
    try {
      return root.reading().read(new Input(new DataInputStream(bytes)));
    } catch (IOException
        | ReflectiveOperationException
        | IndexOutOfBoundsException
        | IllegalArgumentException e) {
      throw new RunFailure(
          "a message from another JVM is malformed: "
              + Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private Form formOf(Type type) {
    // A type may contain itself, so its form is looked up only when it is used.
    Form lazy =
        new Form(
            (out, value) -> requireNonNull(forms.get(type)).writing().write(out, value),
            in -> requireNonNull(forms.get(type)).reading().read(in));
    if (forms.putIfAbsent(type, lazy) == null) {
      forms.put(type, type instanceof Class<?> plain ? ofClass(plain) : ofContainer(type));
    }
    return requireNonNull(forms.get(type));
  }

  private Form ofClass(Class<?> type) {
    Form plain = PLAIN.get(MethodType.methodType(type).wrap().returnType());
    if (plain != null) {
      return plain;
    }
    if (type == byte[].class) {
      return new Form(
          (out, value) -> writeBytes(out, (byte[]) value), in -> in.data.readNBytes(in.length()));
    }
    if (type.isArray()) {
      return ofArray(type.getComponentType());
    }
    if (type.isEnum()) {
      List<?> constants = List.of(type.getEnumConstants());
      return new Form(
          (out, value) -> out.writeShort(constants.indexOf(value)),
          in -> constants.get(in.data.readShort()));
    }
    if (type.isRecord()) {
      return ofRecord(type);
    }
    if (!type.isSealed() || !type.isInterface()) {
      throw unsupported(type);
    }
    List<Class<?>> kinds =
        Stream.of(type.getPermittedSubclasses())
            .sorted(Comparator.comparing(Class::getName))
            .toList();
    List<Form> byKind = kinds.stream().map(this::formOf).toList();
    return new Form(
        (out, value) -> {
          int kind = 0;
          while (!kinds.get(kind).isInstance(value)) {
            kind++;
          }
          out.writeShort(kind);
          byKind.get(kind).writing().write(out, value);
        },
        in -> byKind.get(in.data.readShort()).reading().read(in));
  }

  private Form ofRecord(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    List<Form> parts =
        Stream.of(components).map(component -> formOf(component.getGenericType())).toList();
    Method[] accessors =
        Stream.of(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
    Constructor<?> constructor =
        Stream.of(type.getDeclaredConstructors())
            .filter(
                candidate ->
                    Arrays.equals(
                        candidate.getParameterTypes(),
                        Stream.of(components).map(RecordComponent::getType).toArray()))
            .findFirst()
            .orElseThrow();
    AccessibleObject.setAccessible(accessors, true);
    constructor.setAccessible(true);
    return new Form(
        (out, value) -> {
          for (int i = 0; i < accessors.length; i++) {
            writeNullable(out, parts.get(i), accessors[i].invoke(value));
          }
        },
        in -> {
          @Nullable Object[] values = new Object[accessors.length];
          for (int i = 0; i < values.length; i++) {
            values[i] = readNullable(in, parts.get(i));
          }
          return constructor.newInstance(values);
        });
  }

  private Form ofArray(Class<?> itemType) {
    Form item = formOf(itemType);
    return new Form(
        (out, value) -> {
          out.writeInt(Array.getLength(value));
          for (int i = 0; i < Array.getLength(value); i++) {
            writeNullable(out, item, Array.get(value, i));
          }
        },
        in -> {
          Object array = Array.newInstance(itemType, in.length());
          for (int i = 0; i < Array.getLength(array); i++) {
            Array.set(array, i, readNullable(in, item));
          }
          return array;
        });
  }

  private Form ofContainer(Type type) {
    if (type instanceof ParameterizedType named && forms.containsKey(named.getRawType())) {
      return formOf(named.getRawType());
    }
    if (!(type instanceof ParameterizedType generic)
        || !List.<Type>of(List.class, Set.class, Optional.class, Map.class)
            .contains(generic.getRawType())) {
      throw unsupported(type);
    }
    Type raw = generic.getRawType();
    // A map travels as its keys and values in turn.
    List<Form> items = Stream.of(generic.getActualTypeArguments()).map(this::formOf).toList();
    return new Form(
        (out, value) -> {
          Object[] all =
              value instanceof Map<?, ?> map
                  ? map.entrySet().stream()
                      .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                      .toArray()
                  : value instanceof Optional<?> optional
                      ? optional.stream().toArray()
                      : ((Collection<?>) value).toArray();
          out.writeInt(all.length);
          for (int i = 0; i < all.length; i++) {
            writeNullable(out, items.get(i % items.size()), all[i]);
          }
        },
        in -> {
          List<@Nullable Object> all = new ArrayList<>();
          for (int i = 0, length = in.length(); i < length; i++) {
            all.add(readNullable(in, items.get(i % items.size())));
          }
          return gathered(raw, all);
        });
  }

  private static Object gathered(Type raw, List<@Nullable Object> all) {
    if (raw.equals(Map.class)) {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      IntStream.range(0, all.size() / 2).forEach(i -> map.put(all.get(2 * i), all.get(2 * i + 1)));
      return map;
    }
    return raw.equals(Set.class)
        ? new LinkedHashSet<>(all)
        : raw.equals(Optional.class) ? all.stream().filter(Objects::nonNull).findFirst() : all;
  }

  private static void writeNullable(DataOutputStream out, Form form, @Nullable Object value)
      throws IOException, ReflectiveOperationException {
    out.writeBoolean(value != null);
    if (value != null) {
      form.writing().write(out, value);
    }
  }

  private static @Nullable Object readNullable(Input in, Form form)
      throws IOException, ReflectiveOperationException {
    return in.data.readBoolean() ? form.reading().read(in) : null;
  }

  private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static BadInputException unsupported(Type type) {
    return new BadInputException(
        type.getTypeName()
            + " cannot cross between JVMs. Build messages from records, sealed interfaces, enums, strings, primitives, arrays, List, Set, Map, Optional and Request");
  }
}
