/** What each kind of study does: from data to fit to scenarios to findings. */
@NullMarked
package org.exitwave.scenarios.analysis;

import org.jspecify.annotations.NullMarked;
