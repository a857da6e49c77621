package org.midwatch.internal.drift;

/**
 * A value as a distance from perfect. Single precision halves what is stored each night.
 *
 * @param sign of a value whose size alone is the rate; 0 for any other, or if it was not stored
 */
record TrackPoint(int night, float rate, float repeatability, int sign) {}
