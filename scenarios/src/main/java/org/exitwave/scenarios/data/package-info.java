/** Opens the files that a study names. */
@NullMarked
package org.exitwave.scenarios.data;

import org.jspecify.annotations.NullMarked;
