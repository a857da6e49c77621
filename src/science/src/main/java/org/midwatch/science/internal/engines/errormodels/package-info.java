/** Learns a detector error model from detection events, and chooses the model for a decoder. */
@NullMarked
package org.midwatch.science.internal.engines.errormodels;

import org.jspecify.annotations.NullMarked;
