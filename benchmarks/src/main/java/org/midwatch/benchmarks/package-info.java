/** Benchmarks, each of which states its goal and prints what it measured. */
@NullMarked
package org.midwatch.benchmarks;

import org.jspecify.annotations.NullMarked;
