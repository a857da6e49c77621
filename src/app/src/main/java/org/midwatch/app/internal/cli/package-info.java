/** The commands: they read arguments, call the other packages and print. */
@NullMarked
package org.midwatch.app.internal.cli;

import org.jspecify.annotations.NullMarked;
