/** What the commands print: tables, summaries and progress bars. */
@NullMarked
package org.midwatch.app.internal.terminal;

import org.jspecify.annotations.NullMarked;
