/** The commands, which read arguments and call the other packages. */
@NullMarked
package org.midwatch.app.internal.cli;

import org.jspecify.annotations.NullMarked;
