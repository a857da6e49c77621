/** Designs that take in all of an experiment's sites at once. */
@NullMarked
package org.midwatch.internal.survey;

import org.jspecify.annotations.NullMarked;
