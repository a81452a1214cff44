/** The agent model's aggregate output, and its calibration against deaths. */
@NullMarked
package org.exitwave.calibration.agents;

import org.jspecify.annotations.NullMarked;
