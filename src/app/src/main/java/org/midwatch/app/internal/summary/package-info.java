/**
 * What the store says now of each history and device: what to fix, what to avoid, and how old that
 * is.
 */
@NullMarked
package org.midwatch.app.internal.summary;

import org.jspecify.annotations.NullMarked;
