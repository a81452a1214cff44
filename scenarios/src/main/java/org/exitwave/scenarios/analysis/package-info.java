/** Runs a study of any model, with its variants and sweeps, and lays the findings out as files. */
@NullMarked
package org.exitwave.scenarios.analysis;

import org.jspecify.annotations.NullMarked;
