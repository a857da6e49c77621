/**
 * The entry point of the command line. Nothing else in this module is for other programs to call.
 */
@NullMarked
package org.midwatch.app;

import org.jspecify.annotations.NullMarked;
