/** Dates and findings in plain words. */
@NullMarked
package org.exitwave.viz.text;

import org.jspecify.annotations.NullMarked;
