package org.rotortree.emulator.internal.plan;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Names;
import org.rotortree.protocol.Protocol;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Parameter;

/** Holds {@code --param} against what a run's parts declare. */
public final class ParameterChecks {
  private ParameterChecks() {}

  public static List<Parameter<?>> declaredBy(Algorithm algorithm, Protocol<?> protocol) {
    return declared(
        algorithm.id() + " and " + protocol.id(),
        List.of(algorithm.parameters(), protocol.parameters()));
  }

  /** The parameters of all parts of one run. */
  public static List<Parameter<?>> declared(String owners, List<List<Parameter<?>>> parts) {
    List<Parameter<?>> declared = parts.stream().flatMap(List::stream).toList();
    if (declared.stream().map(Parameter::name).distinct().count() < declared.size()) {
      throw new BadInputException(owners + " declare two parameters of one name");
    }
    return declared;
  }

  /** As {@code --param} takes it, with the default unless a text is given. */
  public static <T> String assignment(Parameter<T> parameter, Map<String, String> texts) {
    return parameter.name()
        + "="
        + texts.getOrDefault(parameter.name(), parameter.text(parameter.defaultValue()));
  }

  /** The texts of the parameters that this run has. */
  public static Map<String, String> texts(
      Settings settings, Algorithm algorithm, Protocol<?> protocol) {
    return texts(
        settings,
        declaredBy(algorithm, protocol),
        algorithm.id() + " and the " + protocol.id() + " protocol");
  }

  public static Map<String, String> texts(
      Settings settings, List<Parameter<?>> declared, String owners) {
    Map<String, String> texts = settings.parameters();
    requireDeclared(settings, declared, owners);
    texts.keySet().removeIf(name -> find(name, declared).isEmpty());
    texts.forEach(
        (name, text) -> {
          Parameter<?> parameter = find(name, declared).orElseThrow();
          if (parameter.parse(text).isEmpty()) {
            throw settings.refuse(
                Keys.PARAM,
                Names.printable(name)
                    + " cannot be "
                    + Names.quote(text)
                    + ": "
                    + parameter.objection(text)
                    + "."
                    + listing(declared));
          }
        });
    return texts;
  }

  /** Refuses a name that is not spare, and that none of several runs declares. */
  public static void requireDeclared(
      Settings settings, Collection<Parameter<?>> declared, String owners) {
    Set<String> names = settings.parameters().keySet();
    settings.all(Keys.SPARE_PARAMS).forEach(names::remove);
    requireDeclared(settings, names, declared, owners);
  }

  /** The same for these names. */
  public static void requireDeclared(
      Settings settings,
      Collection<String> names,
      Collection<Parameter<?>> declared,
      String owners) {
    for (String name : names) {
      if (find(name, declared).isEmpty()) {
        throw settings.refuse(
            Keys.PARAM,
            owners
                + " have no parameter "
                + Names.quote(name)
                + "."
                + Names.suggestion(name, declared.stream().map(Parameter::name).toList())
                + listing(declared));
      }
    }
  }

  private static Optional<Parameter<?>> find(String name, Collection<Parameter<?>> declared) {
    return declared.stream().filter(parameter -> parameter.name().equals(name)).findFirst();
  }

  private static String listing(Collection<Parameter<?>> declared) {
    return declared.isEmpty()
        ? " They declare none."
        : declared.stream()
            .map(parameter -> "\n  " + Names.printable(parameter.toString()))
            .distinct()
            .collect(Collectors.joining("", " The parameters are:", ""));
  }
}
