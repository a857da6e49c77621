/** Detector error models and detection events, whatever file they came from. */
@NullMarked
package org.midwatch.internal.detectors;

import org.jspecify.annotations.NullMarked;
