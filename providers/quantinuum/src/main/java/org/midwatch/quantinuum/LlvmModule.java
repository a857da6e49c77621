package org.midwatch.quantinuum;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.midwatch.quantinuum.LlvmValues.Value;

/** An LLVM module whose one function, {@code i64 main()}, holds calls and forward branches. */
final class LlvmModule {
  private static final int MODULE_BLOCK = 8;
  private static final int ATTRIBUTE_LISTS_BLOCK = 9;
  private static final int ATTRIBUTE_GROUPS_BLOCK = 10;
  private static final int BODY_BLOCK = 12;
  private static final int IDENTIFICATION_BLOCK = 13;
  private static final int METADATA_BLOCK = 15;
  private static final int STRING_TABLE_BLOCK = 23;

  private static final int PRODUCER = 1;
  private static final int EPOCH = 2;
  private static final int VERSION = 1;
  private static final int NAMES_IN_STRING_TABLE = 2;
  private static final int STRING_TABLE = 1;

  private static final int ATTRIBUTE_LIST = 2;
  private static final int ATTRIBUTE_GROUP = 3;
  private static final long OF_WHOLE_FUNCTION = 0xFFFF_FFFFL;
  private static final int KEY_ALONE = 3;
  private static final int KEY_AND_VALUE = 4;

  private static final int METADATA_STRING = 1;
  private static final int METADATA_VALUE = 2;
  private static final int METADATA_NODE = 3;
  private static final int METADATA_NAME = 4;
  private static final int METADATA_NAMED_NODE = 10;

  private static final int BLOCK_COUNT = 1;
  private static final int RETURN = 10;
  private static final int BRANCH = 11;
  private static final int CALL = 34;
  private static final int CALL_GIVES_TYPE = 1 << 15;

  /** A function's attribute; a key alone if the value is empty. */
  record Attribute(String key, String value) {}

  private record Flag(Value behaviour, String name, Value value) {}

  /** Its record holds {@code fields}, and then how far each operand lies before {@code next}. */
  private record Step(int code, List<Integer> fields, List<Value> operands, Value next) {}

  final LlvmTypes types = new LlvmTypes();
  final LlvmValues values = new LlvmValues(types);
  private final List<List<Attribute>> attributeLists = new ArrayList<>();
  private final List<Flag> flags = new ArrayList<>();
  private final List<Step> body = new ArrayList<>();
  private int locals;
  private int blocks = 1;

  LlvmModule(List<Attribute> ofMain) {
    values.function(
        "main", types.function(types.integer(Long.SIZE), List.of()), true, number(ofMain));
  }

  void flag(int behaviour, String name, Value value) {
    flags.add(new Flag(values.integer(Integer.SIZE, behaviour), name, value));
  }

  /** Calls a function, which is declared with the types and attributes of its first call. */
  Value call(int resultType, String name, List<Attribute> attributes, List<Value> arguments) {
    int type = types.function(resultType, arguments.stream().map(Value::type).toList());
    Value function = values.function(name, type, false, number(attributes));
    Value result = new Value(LlvmValues.Kind.LOCAL, locals, resultType);
    add(
        CALL,
        List.of(0, CALL_GIVES_TYPE, type),
        Stream.concat(Stream.of(function), arguments.stream()).toList());
    locals += resultType == types.nothing() ? 0 : 1;
    return result;
  }

  /** Makes the calls of {@code branch}, which holds no branch itself, depend on a condition. */
  void when(Value condition, boolean wanted, Runnable branch) {
    int taken = blocks++;
    int join = blocks++;
    add(BRANCH, wanted ? List.of(taken, join) : List.of(join, taken), List.of(condition));
    branch.run();
    add(BRANCH, List.of(join), List.of());
  }

  /** Ends {@code main} by returning 0, and gives the module's bitcode. */
  byte[] finish() {
    add(RETURN, List.of(), List.of(values.integer(Long.SIZE, 0)));
    return BitstreamWriter.file(
        file -> {
          file.block(
              IDENTIFICATION_BLOCK,
              block -> {
                block.record(PRODUCER, characters("Midwatch"));
                block.record(EPOCH, 0);
              });
          file.block(MODULE_BLOCK, this::writeModule);
          file.block(STRING_TABLE_BLOCK, block -> block.blob(STRING_TABLE, values.stringTable()));
        });
  }

  private void add(int code, List<Integer> fields, List<Value> operands) {
    body.add(new Step(code, fields, operands, new Value(LlvmValues.Kind.LOCAL, locals, 0)));
  }

  // Lists count from 1, and 0 is the empty one.
  private int number(List<Attribute> attributes) {
    if (!attributes.isEmpty() && !attributeLists.contains(attributes)) {
      attributeLists.add(attributes);
    }
    return attributeLists.indexOf(attributes) + 1;
  }

  private void writeModule(BitstreamWriter module) {
    module.record(VERSION, NAMES_IN_STRING_TABLE);
    module.block(
        ATTRIBUTE_GROUPS_BLOCK,
        block -> attributeLists.forEach(list -> block.record(ATTRIBUTE_GROUP, group(list))));
    module.block(
        ATTRIBUTE_LISTS_BLOCK,
        block -> attributeLists.forEach(list -> block.record(ATTRIBUTE_LIST, number(list))));
    types.write(module);
    values.write(module);
    module.block(METADATA_BLOCK, this::writeFlags);
    module.block(BODY_BLOCK, this::writeBody);
  }

  private long[] group(List<Attribute> attributes) {
    LongStream.Builder fields = LongStream.builder().add(number(attributes)).add(OF_WHOLE_FUNCTION);
    for (Attribute attribute : attributes) {
      boolean alone = attribute.value().isEmpty();
      fields.accept(alone ? KEY_ALONE : KEY_AND_VALUE);
      (attribute.key() + '\0' + (alone ? "" : attribute.value() + '\0'))
          .chars()
          .forEach(fields::add);
    }
    return fields.build().toArray();
  }

  // A flag takes four entries. A node counts its operands from 1, and a named node from 0.
  private void writeFlags(BitstreamWriter block) {
    long[] nodes = new long[flags.size()];
    for (int index = 0; index < nodes.length; index++) {
      Flag flag = flags.get(index);
      long first = 4L * index;
      block.record(METADATA_VALUE, flag.behaviour().type(), values.number(flag.behaviour()));
      block.record(METADATA_STRING, characters(flag.name()));
      block.record(METADATA_VALUE, flag.value().type(), values.number(flag.value()));
      block.record(METADATA_NODE, first + 1, first + 2, first + 3);
      nodes[index] = first + 3;
    }
    block.record(METADATA_NAME, characters("llvm.module.flags"));
    block.record(METADATA_NAMED_NODE, nodes);
  }

  private void writeBody(BitstreamWriter block) {
    block.record(BLOCK_COUNT, blocks);
    for (Step step : body) {
      LongStream.Builder fields = LongStream.builder();
      step.fields().forEach(fields::add);
      int next = values.number(step.next());
      step.operands().forEach(operand -> fields.accept(next - values.number(operand)));
      block.record(step.code(), fields.build().toArray());
    }
  }

  private static long[] characters(String text) {
    return text.chars().asLongStream().toArray();
  }
}
