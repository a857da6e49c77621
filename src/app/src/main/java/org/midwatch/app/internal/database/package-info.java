/** Connections, transactions, migration and locks, on SQLite or PostgreSQL. */
@NullMarked
package org.midwatch.app.internal.database;

import org.jspecify.annotations.NullMarked;
