/** The town as a model of a study. */
@NullMarked
package org.exitwave.scenarios.models.town;

import org.jspecify.annotations.NullMarked;
