package org.rotortree.emulator.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rotortree.internal.Digests;
import org.rotortree.internal.Version;

/**
 * What the members of a cluster must share: the product's version, and a digest of the types that
 * they send. Two builds with one version number would otherwise misread each other's bytes.
 */
public final class MemberVersion {

  private MemberVersion() {}

  public static String of(List<Class<?>> types) {
    byte[] digest = Digests.sha256().digest(declarations(types).toString().getBytes(UTF_8));
    return Version.CURRENT + "-wire" + HexFormat.of().formatHex(digest, 0, 3);
  }

  /** All that {@link Codec} derives a format from, by the name of each type that it reaches. */
  static Map<String, String> declarations(List<Class<?>> types) {
    Map<String, String> found = new TreeMap<>();
    types.forEach(type -> visit(type, found));
    return found;
  }

  private static void visit(Type type, Map<String, String> found) {
    if (type instanceof ParameterizedType generic) {
      Stream.of(generic.getActualTypeArguments()).forEach(item -> visit(item, found));
    } else if (type instanceof Class<?> plain
        && (plain.isArray() || plain.isEnum() || plain.isRecord() || isChoice(plain))
        && found.putIfAbsent(plain.getName(), declaration(plain)) == null) {
      parts(plain).forEach(part -> visit(part, found));
    }
  }

  // Later JDKs seal classes of their own, which must not change the digest.
  private static boolean isChoice(Class<?> type) {
    return type.isInterface() && type.isSealed();
  }

  private static String declaration(Class<?> type) {
    if (type.isEnum()) {
      return Arrays.toString(type.getEnumConstants());
    }
    return type.isRecord()
        ? Stream.of(type.getRecordComponents())
            .map(part -> part.getGenericType().getTypeName() + " " + part.getName())
            .collect(joining(", "))
        : "";
  }

  private static Stream<Type> parts(Class<?> type) {
    if (type.isArray()) {
      return Stream.of(type.getComponentType());
    }
    if (type.isRecord()) {
      return Stream.of(type.getRecordComponents()).map(RecordComponent::getGenericType);
    }
    return type.isInterface() ? Stream.<Type>of(type.getPermittedSubclasses()) : Stream.empty();
  }
}
