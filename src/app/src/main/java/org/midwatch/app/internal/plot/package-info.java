/** Figures as vector drawings, which the templates write out as SVG. */
@NullMarked
package org.midwatch.app.internal.plot;

import org.jspecify.annotations.NullMarked;
