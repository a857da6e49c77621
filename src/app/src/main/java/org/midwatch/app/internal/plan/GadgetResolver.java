package org.midwatch.app.internal.plan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.gadget.Gadget;

/** Finds gadgets by name or file. */
public final class GadgetResolver {
  private static final int MAX_MEBIBYTES = 1;

  private GadgetResolver() {}

  /** One that can be run as it is written. */
  static Gadget find(Setting setting, Consumer<String> notes) {
    Gadget gadget = find(setting.place(), setting.text(), setting::path, notes);
    if (gadget.objectionToRunning().isPresent()) {
      throw Gadget.parse(setting.path().toString(), gadget.source())
          .objectionToRunning()
          .orElseThrow();
    }
    return gadget;
  }

  /**
   * A built-in gadget if the name is one, and else the file that it stands for, whose notes are
   * passed on.
   */
  public static Gadget find(
      String place, String name, Supplier<Path> asFile, Consumer<String> notes) {
    Optional<BuiltInGadget> builtIn = BuiltInGadget.named(name);
    if (builtIn.isPresent()) {
      return builtIn.get().gadget();
    }
    Path file = asFile.get();
    if (!name.matches(".*[./\\\\].*") && !Files.isRegularFile(file)) {
      throw new InputException(
          place,
          "'"
              + name
              + "' is neither a built-in gadget nor a .qasm file; "
              + Spelling.suggest(
                  name, Arrays.stream(BuiltInGadget.values()).map(BuiltInGadget::label).toList()));
    }
    String text = CircuitFiles.read(file, MAX_MEBIBYTES);
    // Errors name the path, but results must not change with the folder that a run starts in.
    Gadget.parse(file.toString(), text).notes().forEach(notes);
    return Gadget.parse(PlanNames.ofFile(name), text);
  }
}
