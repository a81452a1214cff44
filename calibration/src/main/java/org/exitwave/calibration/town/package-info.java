/** Fits the town to deaths, and turns its replicates into results. */
@NullMarked
package org.exitwave.calibration.town;

import org.jspecify.annotations.NullMarked;
