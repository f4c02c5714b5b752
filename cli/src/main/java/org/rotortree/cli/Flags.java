package org.rotortree.cli;

import java.util.List;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Settings as flags. */
final class Flags {
  private Flags() {}

  static OptionSpec option(Setting<?> setting, String label) {
    OptionSpec.Builder option = OptionSpec.builder("--" + setting.name());
    String help = setting.help();
    if (setting.shape() == Setting.Shape.SWITCH) {
      option.type(boolean.class).arity("0");
    } else {
      option.paramLabel(label).type(setting.shape().isList() ? String[].class : String.class);
      option.completionCandidates(setting.choices().isEmpty() ? null : setting.choices());
      help += setting.fallback() == null ? "" : " Default: " + setting.fallback() + ".";
    }
    return option.description(help.replace("%", "%%")).build();
  }

  static Settings read(ParseResult arguments, List<Setting<?>> settings) {
    Settings flags = Settings.NONE;
    for (Setting<?> setting : settings) {
      String name = "--" + setting.name();
      if (arguments.hasMatchedOption(name)) {
        Object value = arguments.matchedOption(name).getValue();
        flags =
            flags.with(
                setting,
                new Settings.Given(
                    value instanceof String[] values ? List.of(values) : List.of(value.toString()),
                    name,
                    false));
      }
    }
    return flags;
  }
}
