package org.rotortree.emulator.internal.check;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the static fields that a user's objects can use, by following the calls in their code. The
 * rest of a class does not count, so a protocol may lie in a test that has static fields of its
 * own.
 */
final class StaticFields {
  /** A static field, and whether the code assigns it. */
  record Used(Field field, boolean assigned) {}

  private record Call(Class<?> owner, String name) {}

  private final Predicate<Class<?>> isUsers;
  private final Set<Call> followed = new HashSet<>();
  private final Set<Class<?>> instantiated = new HashSet<>();
  private final ArrayDeque<Call> open = new ArrayDeque<>();
  private final Set<Used> found = new LinkedHashSet<>();

  /** It follows calls only into the classes that pass the test. */
  StaticFields(Predicate<Class<?>> isUsers) {
    this.isUsers = isUsers;
  }

  /** Those of an object of this class, apart from what earlier calls have followed. */
  List<Used> usedBy(Class<?> type) {
    found.clear();
    instantiate(type);
    while (!open.isEmpty()) {
      Call call = open.remove();
      Optional<ClassCode> code = ClassCode.of(call.owner());
      if (code.isPresent()) {
        code.get()
            .uses()
            .getOrDefault(call.name(), List.of())
            .forEach(use -> follow(use, call.owner()));
      } else {
        // Without its code, any of its own may be used.
        staticsOf(call.owner())
            .forEach(field -> found.add(new Used(field, !Modifier.isFinal(field.getModifiers()))));
      }
    }
    return List.copyOf(found);
  }

  /** Any method that overrides another may be called without naming this class. */
  private void instantiate(Class<?> type) {
    if (!isUsers.test(type) || !instantiated.add(type)) {
      return;
    }
    int lambda = type.getName().indexOf("$$Lambda");
    if (lambda >= 0) {
      load(type.getName().substring(0, lambda), type).ifPresent(host -> followLambdas(host, type));
    }
    hierarchy(type)
        .skip(1)
        .flatMap(above -> Stream.of(above.getDeclaredMethods()))
        .filter(
            method ->
                !Modifier.isStatic(method.getModifiers())
                    && !Modifier.isPrivate(method.getModifiers()))
        .map(Method::getName)
        .distinct()
        .sorted()
        .forEach(name -> call(type, name));
  }

  /** A lambda does not say which it is, so all of its interface in the class count. */
  private void followLambdas(Class<?> host, Class<?> lambda) {
    for (Class<?> face : lambda.getInterfaces()) {
      ClassCode.of(host)
          .ifPresent(
              code ->
                  code.lambdas()
                      .getOrDefault(face.getName(), List.of())
                      .forEach(use -> follow(use, host)));
    }
  }

  private void follow(ClassCode.Use use, Class<?> user) {
    Class<?> owner = load(use.owner(), user).orElse(null);
    if (owner == null || CodeOrigins.isJdk(owner)) {
      return;
    }
    if (use.kind() != ClassCode.Kind.CALL) {
      hierarchy(owner)
          .flatMap(StaticFields::staticsOf)
          .filter(field -> field.getName().equals(use.name()))
          .limit(1)
          .forEach(field -> found.add(new Used(field, use.kind() == ClassCode.Kind.WRITE_STATIC)));
      return;
    }
    call(owner, use.name());
    if (use.name().equals("<init>")) {
      instantiate(owner);
    }
  }

  private void call(Class<?> owner, String name) {
    hierarchy(owner)
        .filter(isUsers)
        .map(type -> new Call(type, name))
        .filter(followed::add)
        .forEach(open::add);
  }

  /** A class, and then all that it extends or implements. */
  private static Stream<Class<?>> hierarchy(Class<?> type) {
    return Stream.concat(
        Stream.of(type),
        Stream.<Class<?>>concat(
                Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .flatMap(StaticFields::hierarchy));
  }

  private static Stream<Field> staticsOf(Class<?> type) {
    return Stream.of(type.getDeclaredFields())
        .filter(field -> Modifier.isStatic(field.getModifiers()));
  }

  /** A class that cannot be loaded runs no code either. */
  private static Optional<Class<?>> load(String name, Class<?> user) {
    try {
      return Optional.of(Class.forName(name, false, user.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }
}
