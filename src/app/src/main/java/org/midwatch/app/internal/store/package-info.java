/** The store's tables. Every stage of a run is stored before the next begins. */
@NullMarked
package org.midwatch.app.internal.store;

import org.jspecify.annotations.NullMarked;
