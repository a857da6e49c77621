/** The process that Midwatch runs in: its environment, clock, home folder and version. */
@NullMarked
package org.midwatch.app.internal.host;

import org.jspecify.annotations.NullMarked;
