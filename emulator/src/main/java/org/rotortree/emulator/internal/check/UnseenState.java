package org.rotortree.emulator.internal.check;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.NotState;

/**
 * Watches the state that no saved state holds: static fields, the fields of the objects that make
 * the state machines, and what lambdas and inner classes have captured. A search is void if a step
 * changes any of it, and proves nothing if some of it may change unseen. Any thread may use it.
 */
public final class UnseenState {
  private final Fingerprinter prints;
  private final Set<Class<?>> scanned = ConcurrentHashMap.newKeySet();
  private final Set<String> usersLocations = ConcurrentHashMap.newKeySet();
  private final StaticFields statics = new StaticFields(this::isUsers);
  // These two are replaced as a whole, so that a step reads them without a lock.
  private volatile List<MutableCell> sharedCells = List.of();
  private volatile Set<Object> sharedObjects = Set.of();
  private volatile @Nullable String change;
  private volatile @Nullable String doubt;

  /** The makers are the protocol and the like. None of their code may have run for this search. */
  public UnseenState(Fingerprinter prints, List<Object> makers) {
    this.prints = prints;
    makers.forEach(this::share);
  }

  /** Whether a step has changed it, so that the search should stop. */
  public boolean hasChanged() {
    return change != null;
  }

  /** Names the field for which nothing is proved; null if there is none. */
  public @Nullable String finding() {
    return change != null ? change : doubt;
  }

  /** Call this before a state machine takes a step, and pass the result to {@link #afterStep}. */
  public Watch beforeStep(Object machine) {
    if (CodeOrigins.isOurs(machine.getClass())) {
      return Watch.NOTHING;
    }
    if (!scanned.contains(machine.getClass())) {
      share(machine.getClass());
    }
    MutableCells walk = new MutableCells(sharedObjects, this::isUsers);
    walk.addHiddenIn(machine, prints);
    doubt(walk.unreadable);
    return new Watch(walk.cells);
  }

  /**
   * Notes whatever has changed. After code that is no state machine's, pass {@link Watch#NOTHING}.
   */
  public void afterStep(Watch watch) {
    look(sharedCells);
    look(watch.cells);
  }

  private void look(List<MutableCell> cells) {
    for (int i = 0; i < cells.size() && change == null; i++) {
      if (cells.get(i).hasChanged()) {
        change = cells.get(i).name() + " changed during the check";
      }
    }
  }

  private void doubt(@Nullable String reason) {
    if (reason != null && doubt == null) {
      doubt = reason;
    }
  }

  private boolean isUsers(Class<?> type) {
    return !CodeOrigins.isOurs(type) && usersLocations.contains(CodeOrigins.locationOf(type));
  }

  /** Watches an object or a class, and the static fields that its code can reach, from now on. */
  private synchronized void share(Object root) {
    Class<?> type = root instanceof Class<?> given ? given : root.getClass();
    if (CodeOrigins.isOurs(type)) {
      return;
    }
    usersLocations.add(CodeOrigins.locationOf(type));
    MutableCells walk = new MutableCells(sharedObjects, this::isUsers);
    walk.addAll(root, null);
    Set<Class<?>> done = new HashSet<>(scanned);
    for (List<Class<?>> open = List.of(type); !open.isEmpty(); ) {
      done.addAll(open);
      open.forEach(next -> watchStaticsOf(next, walk));
      // The objects found so far, such as lambdas, have code of their own.
      open =
          walk.seen.stream()
              .<Class<?>>map(Object::getClass)
              .filter(one -> !done.contains(one))
              .distinct()
              .sorted(Comparator.comparing(Class::getName))
              .toList();
    }
    doubt(walk.unreadable);
    walk.seen.addAll(sharedObjects);
    sharedObjects = walk.seen;
    sharedCells = Stream.concat(sharedCells.stream(), walk.cells.stream()).toList();
    scanned.addAll(done);
  }

  private static boolean isState(Field field) {
    Class<?> owner = field.getDeclaringClass();
    return !field.isSynthetic()
        && !field.isAnnotationPresent(NotState.class)
        && !CodeOrigins.isOurs(owner)
        && !CodeOrigins.isJdk(owner);
  }

  private void watchStaticsOf(Class<?> type, MutableCells walk) {
    try {
      statics.usedBy(type).stream()
          .filter(used -> isState(used.field()))
          .forEach(used -> watch(used.field(), used.assigned(), walk));
    } catch (LinkageError e) {
      doubt(
          StateFields.nameOf(type)
              + " uses a class that fails to load, so its static fields cannot be read");
    }
  }

  /** One that is assigned may hold what an earlier run left there, and so seem never to change. */
  private void watch(Field field, boolean assigned, MutableCells walk) {
    String name = StateFields.nameOf(field);
    if (!field.trySetAccessible()) {
      doubt(name + " is static, and cannot be read");
      return;
    }
    doubt(assigned ? name + " is static, and the protocol assigns it" : null);
    Object held = StateFields.read(field, null);
    if (!Modifier.isFinal(field.getModifiers())) {
      walk.cells.add(new MutableCell(name, field, () -> StateFields.read(field, null), held));
    }
    walk.addAll(held, field);
  }

  /** What one state machine hid before its step. */
  public static final class Watch {
    public static final Watch NOTHING = new Watch(List.of());

    private final List<MutableCell> cells;

    private Watch(List<MutableCell> cells) {
      this.cells = cells;
    }
  }
}
