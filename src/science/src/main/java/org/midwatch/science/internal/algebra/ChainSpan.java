package org.midwatch.science.internal.algebra;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The span of some chains, kept in echelon form modulo a prime too large to divide any minor met
 * here.
 */
public final class ChainSpan {
  private static final long PRIME = 2_147_483_647L;

  private final Map<Integer, SortedMap<Integer, Long>> rowByLastEdge = new HashMap<>();

  public int dimension() {
    return rowByLastEdge.size();
  }

  public ChainSpan copy() {
    ChainSpan copy = new ChainSpan();
    copy.rowByLastEdge.putAll(rowByLastEdge);
    return copy;
  }

  /**
   * Adds a chain by the exponents of its edges, and says whether it was independent of those before
   * it.
   */
  public boolean add(Map<Integer, Integer> exponents) {
    SortedMap<Integer, Long> row = new TreeMap<>();
    exponents.forEach((edge, exponent) -> row.put(edge, Math.floorMod((long) exponent, PRIME)));
    while (!row.isEmpty()) {
      int last = row.lastKey();
      SortedMap<Integer, Long> pivot = rowByLastEdge.putIfAbsent(last, row);
      if (pivot == null) {
        return true;
      }
      long rowLead = row.getOrDefault(last, 0L);
      long pivotLead = pivot.getOrDefault(last, 0L);
      row.replaceAll((edge, entry) -> entry * pivotLead % PRIME);
      pivot.forEach(
          (edge, entry) ->
              row.put(edge, Math.floorMod(row.getOrDefault(edge, 0L) - entry * rowLead, PRIME)));
      row.values().removeIf(entry -> entry == 0);
    }
    return false;
  }
}
