/** How well forecasts met what happened. */
@NullMarked
package org.exitwave.calibration.scoring;

import org.jspecify.annotations.NullMarked;
