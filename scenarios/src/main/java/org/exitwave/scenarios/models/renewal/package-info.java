/** The renewal model. */
@NullMarked
package org.exitwave.scenarios.models.renewal;

import org.jspecify.annotations.NullMarked;
