/** The regional, age-structured model of Keeling and others, fitted to hospitals, deaths and serology. */
@NullMarked
package org.exitwave.calibration.regional;

import org.jspecify.annotations.NullMarked;
