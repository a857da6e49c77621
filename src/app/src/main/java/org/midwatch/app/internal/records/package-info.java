/** The values that the store holds: runs, batches, results, histories and alerts. */
@NullMarked
package org.midwatch.app.internal.records;

import org.jspecify.annotations.NullMarked;
