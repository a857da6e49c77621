/** Takes a plan to its results, without ever losing or repeating a paid job. */
@NullMarked
package org.midwatch.app.internal.run;

import org.jspecify.annotations.NullMarked;
