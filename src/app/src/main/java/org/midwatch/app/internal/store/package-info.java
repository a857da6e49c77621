/** The database: every stage of every run, stored before the next begins. */
@NullMarked
package org.midwatch.app.internal.store;

import org.jspecify.annotations.NullMarked;
