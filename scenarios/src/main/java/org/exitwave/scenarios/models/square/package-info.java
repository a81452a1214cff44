/** The square: agents who walk at random. */
@NullMarked
package org.exitwave.scenarios.models.square;

import org.jspecify.annotations.NullMarked;
