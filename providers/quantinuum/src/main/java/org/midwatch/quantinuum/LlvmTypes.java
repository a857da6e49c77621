package org.midwatch.quantinuum;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The table of an LLVM module's types. Each is added when first asked for, and is its number. */
final class LlvmTypes {
  private static final int BLOCK = 17;
  private static final int COUNT = 1;
  private static final int VOID = 2;
  private static final int DOUBLE = 4;
  private static final int OPAQUE = 6;
  private static final int INTEGER = 7;
  private static final int POINTER = 8;
  private static final int ARRAY = 11;
  private static final int NAME_OF_NEXT = 19;
  private static final int FUNCTION = 21;

  private record Entry(String name, int code, List<Integer> fields) {}

  private final Map<Entry, Integer> numbers = new LinkedHashMap<>();

  int nothing() {
    return number("", VOID, List.of());
  }

  int real() {
    return number("", DOUBLE, List.of());
  }

  int integer(int bits) {
    return number("", INTEGER, List.of(bits));
  }

  int opaque(String name) {
    return number(name, OPAQUE, List.of(0));
  }

  /** A typed pointer, which LLVM reads both before and after its change to opaque ones. */
  int pointerTo(int type) {
    return number("", POINTER, List.of(type, 0));
  }

  int array(int length, int element) {
    return number("", ARRAY, List.of(length, element));
  }

  int function(int result, List<Integer> parameters) {
    return number("", FUNCTION, Stream.concat(Stream.of(0, result), parameters.stream()).toList());
  }

  void write(BitstreamWriter module) {
    module.block(
        BLOCK,
        block -> {
          block.record(COUNT, numbers.size());
          for (Entry entry : numbers.keySet()) {
            if (!entry.name().isEmpty()) {
              block.record(NAME_OF_NEXT, entry.name().chars().asLongStream().toArray());
            }
            block.record(
                entry.code(), entry.fields().stream().mapToLong(Integer::longValue).toArray());
          }
        });
  }

  private int number(String name, int code, List<Integer> fields) {
    return numbers.computeIfAbsent(new Entry(name, code, fields), unused -> numbers.size());
  }
}
