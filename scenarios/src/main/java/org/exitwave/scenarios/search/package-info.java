/** The search for the best exit. */
@NullMarked
package org.exitwave.scenarios.search;

import org.jspecify.annotations.NullMarked;
