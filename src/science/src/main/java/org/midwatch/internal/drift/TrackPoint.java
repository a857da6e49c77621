package org.midwatch.internal.drift;

/** A value as a distance from perfect. Single precision halves what is stored each night. */
record TrackPoint(int night, float rate, float repeatability) {}
