/** The simulator as a provider: its target, its jobs and its threads. */
@NullMarked
package org.midwatch.simulator.internal.jobs;

import org.jspecify.annotations.NullMarked;
