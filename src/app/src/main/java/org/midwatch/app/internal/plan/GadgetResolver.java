package org.midwatch.app.internal.plan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.gadget.Gadget;

/** Finds gadgets by name or file. */
public final class GadgetResolver {
  private static final int MAX_MEBIBYTES = 1;

  private GadgetResolver() {}

  /** One that can be run as it is written. */
  static Gadget find(Setting setting) {
    Gadget gadget = find(setting.place(), setting.text(), setting::path);
    if (gadget.objectionToRunning().isPresent()) {
      throw Gadget.parse(setting.path().toString(), gadget.source())
          .objectionToRunning()
          .orElseThrow();
    }
    return gadget;
  }

  /** A built-in gadget if the name is one, and else the OpenQASM file that it stands for. */
  public static Gadget find(String place, String name, Supplier<Path> asFile) {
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
    String text = TextFiles.read(file, MAX_MEBIBYTES);
    // Errors name the path, but results must not change with the folder that a run starts in.
    Gadget.parse(file.toString(), text);
    return Gadget.parse(PlanNames.ofFile(name), text);
  }
}
