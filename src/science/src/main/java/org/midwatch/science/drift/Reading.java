package org.midwatch.science.drift;

/** A value as a distance from perfect. Single precision halves what is stored each night. */
record Reading(int night, float rate, float standardError) {}
