/** Finds the providers that ship with Midwatch, and those in the home's plugins folder. */
@NullMarked
package org.midwatch.app.internal.plugins;

import org.jspecify.annotations.NullMarked;
