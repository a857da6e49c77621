/** A run's results, as an HTML report and as JSON. */
@NullMarked
package org.midwatch.app.internal.report;

import org.jspecify.annotations.NullMarked;
