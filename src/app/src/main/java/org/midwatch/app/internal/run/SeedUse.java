package org.midwatch.app.internal.run;

import org.midwatch.internal.random.Seeds;

/** The independent uses of a run's one seed. Their order fixes what a seed means. */
enum SeedUse {
  TWIRLS,
  ORDER,
  SAMPLING,
  PREDICTION;

  long of(long seed, long... path) {
    return Seeds.derive(Seeds.derive(seed, ordinal()), path);
  }
}
