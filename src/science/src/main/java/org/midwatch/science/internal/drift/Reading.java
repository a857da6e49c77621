package org.midwatch.science.internal.drift;

/** A value as a distance from perfect. Single precision halves what is stored each night. */
record Reading(int night, float rate, float repeatability) {}
