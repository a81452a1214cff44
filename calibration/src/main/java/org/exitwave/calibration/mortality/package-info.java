/** Finds a series of deaths in a file, as it was published or as somebody saved it. */
@NullMarked
package org.exitwave.calibration.mortality;

import org.jspecify.annotations.NullMarked;
