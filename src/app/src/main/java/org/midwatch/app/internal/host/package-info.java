/** The machine that Midwatch runs on: its environment, time, folders and installed providers. */
@NullMarked
package org.midwatch.app.internal.host;

import org.jspecify.annotations.NullMarked;
