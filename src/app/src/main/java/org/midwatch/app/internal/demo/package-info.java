/** The simulated nights of the {@code demo} command. */
@NullMarked
package org.midwatch.app.internal.demo;

import org.jspecify.annotations.NullMarked;
