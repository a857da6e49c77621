package org.midwatch.quantinuum;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * An LLVM module's global strings, functions and constants. LLVM numbers them in that order, so a
 * value's number is known only when all have been added.
 */
final class LlvmValues {
  private static final int GLOBAL = 7;
  private static final int FUNCTION = 8;
  private static final int CONSTANT_OF_GIVEN_TYPE = 3;
  private static final int INTERNAL_LINKAGE = 3;
  private static final int CONSTANTS_BLOCK = 11;
  private static final int SET_TYPE = 1;
  private static final int ZERO = 2;
  private static final int INTEGER = 4;
  private static final int FLOAT = 6;
  private static final int C_STRING = 9;
  private static final int CAST = 11;
  private static final int INTEGER_TO_POINTER = 10;
  private static final int ELEMENT_POINTER = 20;

  enum Kind {
    GLOBAL,
    FUNCTION,
    CONSTANT,
    /** What a call returned. */
    LOCAL
  }

  /** The {@code index}th value of its kind. */
  record Value(Kind kind, int index, int type) {}

  private record Global(String name, Value contents) {}

  /** {@code attributes} is the number of a list of them, or 0. */
  private record Signature(int type, boolean defined, int attributes) {}

  /** Its record holds {@code fields}, and then the type and number of each operand. */
  private record Constant(int type, int code, List<Long> fields, List<Value> operands) {}

  private final LlvmTypes types;
  private final List<Global> globals = new ArrayList<>();
  private final Map<String, Value> functions = new LinkedHashMap<>();
  private final List<Signature> signatures = new ArrayList<>();
  private final Map<Constant, Value> constants = new LinkedHashMap<>();
  private final StringBuilder names = new StringBuilder();

  LlvmValues(LlvmTypes types) {
    this.types = types;
  }

  Value function(String name, int type, boolean defined, int attributes) {
    return functions.computeIfAbsent(
        name,
        unused -> {
          signatures.add(new Signature(type, defined, attributes));
          return new Value(Kind.FUNCTION, functions.size(), type);
        });
  }

  /** A whole number that is not negative. */
  Value integer(int bits, int value) {
    int type = types.integer(bits);
    // The lowest bit is the sign.
    return value == 0 ? zero(type) : constant(type, INTEGER, List.of(2L * value));
  }

  Value real(double value) {
    return constant(types.real(), FLOAT, List.of(Double.doubleToLongBits(value)));
  }

  Value address(int pointerType, int address) {
    return address == 0
        ? zero(pointerType)
        : constant(
            pointerType, CAST, List.of((long) INTEGER_TO_POINTER), integer(Long.SIZE, address));
  }

  /** A pointer to a new global, which holds this ASCII text and is named by it. */
  Value string(String text) {
    int array = types.array(text.length() + 1, types.integer(Byte.SIZE));
    Value global = new Value(Kind.GLOBAL, globals.size(), types.pointerTo(array));
    globals.add(
        new Global(text, constant(array, C_STRING, text.chars().asLongStream().boxed().toList())));
    Value first = integer(Long.SIZE, 0);
    return constant(
        types.pointerTo(types.integer(Byte.SIZE)),
        ELEMENT_POINTER,
        List.of((long) array),
        global,
        first,
        first);
  }

  int number(Value value) {
    return value.index()
        + switch (value.kind()) {
          case GLOBAL -> 0;
          case FUNCTION -> globals.size();
          case CONSTANT -> globals.size() + functions.size();
          case LOCAL -> globals.size() + functions.size() + constants.size();
        };
  }

  void write(BitstreamWriter module) {
    for (Global global : globals) {
      module.record(
          GLOBAL,
          placeOf(global.name()),
          global.name().length(),
          global.contents().type(),
          CONSTANT_OF_GIVEN_TYPE,
          number(global.contents()) + 1L,
          INTERNAL_LINKAGE,
          0,
          0);
    }
    functions.forEach(
        (name, function) -> {
          Signature signature = signatures.get(function.index());
          // The zeros are the usual calling convention, linkage, alignment, section and visibility.
          module.record(
              FUNCTION,
              placeOf(name),
              name.length(),
              signature.type(),
              0,
              signature.defined() ? 0 : 1,
              0,
              signature.attributes(),
              0,
              0,
              0);
        });
    module.block(
        CONSTANTS_BLOCK, block -> constants.keySet().forEach(constant -> write(constant, block)));
  }

  /** The names that {@link #write} pointed into. */
  byte[] stringTable() {
    return names.toString().getBytes(StandardCharsets.US_ASCII);
  }

  private void write(Constant constant, BitstreamWriter block) {
    LongStream.Builder fields = LongStream.builder();
    constant.fields().forEach(fields::add);
    constant.operands().forEach(operand -> fields.add(operand.type()).accept(number(operand)));
    block.record(SET_TYPE, constant.type());
    block.record(constant.code(), fields.build().toArray());
  }

  private int placeOf(String name) {
    return names.append(name).length() - name.length();
  }

  private Value zero(int type) {
    return constant(type, ZERO, List.of());
  }

  private Value constant(int type, int code, List<Long> fields, Value... operands) {
    return constants.computeIfAbsent(
        new Constant(type, code, fields, List.of(operands)),
        unused -> new Value(Kind.CONSTANT, constants.size(), type));
  }
}
