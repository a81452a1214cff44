/** The clinical SEIR model of Dropkin (2020), on Alison Hill's compartments. */
@NullMarked
package org.exitwave.calibration.seir;

import org.jspecify.annotations.NullMarked;
