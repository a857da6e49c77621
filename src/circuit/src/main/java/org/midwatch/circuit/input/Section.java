package org.midwatch.circuit.input;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.internal.text.Spelling;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** Keys with their values. Keys match whatever their letter case, and - stands for _. */
public final class Section {
  private final Setting owner;
  private final Map<String, Setting> byKey;

  // Keys that another reader takes, which a misspelt key may still be nearest to.
  private final List<String> readElsewhere;

  private Section(Setting owner, Map<String, Setting> byKey, List<String> readElsewhere) {
    this.readElsewhere = readElsewhere;
    this.owner = owner;
    this.byKey = byKey;
  }

  static Section of(Document document, Setting owner, MappingNode node) {
    Map<String, Setting> byKey = new LinkedHashMap<>();
    for (NodeTuple pair : node.getValue()) {
      if (!(pair.getKeyNode() instanceof ScalarNode key)) {
        throw owner.problem(
            "a key of " + owner.key() + " is a list or a section; write 'key: value'");
      }
      Setting entry =
          new Setting(
              document, key.getValue().strip(), pair.getValueNode(), key.getStartMark().getLine());
      Setting earlier = byKey.putIfAbsent(Spelling.fold(entry.key()), entry);
      if (earlier != null) {
        throw entry.problem(
            "'" + entry.key() + "' was already given at " + earlier.place() + "; keep one of them");
      }
    }
    return new Section(owner, byKey, List.of());
  }

  /** The value of a key; a key with an empty value counts as absent. */
  public Optional<Setting> find(String key) {
    return Optional.ofNullable(byKey.get(Spelling.fold(key))).filter(setting -> !setting.isEmpty());
  }

  public Setting get(String key) {
    return find(key)
        .orElseThrow(() -> problem("'" + key + "' is missing from " + owner.key() + "; add it"));
  }

  /** Every entry, in the order written. */
  public List<Setting> entries() {
    return List.copyOf(byKey.values());
  }

  /** This section less some keys, to hand on to the reader of the others. */
  public Section without(String... keys) {
    Map<String, Setting> rest = new LinkedHashMap<>(byKey);
    Arrays.stream(keys).map(Spelling::fold).forEach(rest::remove);
    return new Section(
        owner, rest, Stream.concat(readElsewhere.stream(), Stream.of(keys)).toList());
  }

  /** Refuses every other key, naming the nearest right one. */
  public Section allowOnly(String... keys) {
    Problems problems = new Problems();
    Section strays = without(keys);
    for (Setting stray : strays.entries()) {
      if (stray.isEmpty() && stray.key().matches("[0-9]{3}")) {
        problems.add(
            stray.problem(
                "a comma cuts '"
                    + stray.key()
                    + "' off the number before it, because inside { } a comma ends a value; write"
                    + " 10_000 in place of 10,000"));
        continue;
      }
      problems.add(
          stray.problem(
              "unknown key '"
                  + stray.key()
                  + "' in "
                  + owner.key()
                  + "; "
                  + Spelling.suggest(stray.key(), strays.readElsewhere)));
    }
    problems.throwIfAny();
    return this;
  }

  public InputException problem(String causeAndCure) {
    return owner.problem(causeAndCure);
  }
}
