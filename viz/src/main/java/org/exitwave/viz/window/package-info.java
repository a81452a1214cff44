/** The MASON window. */
@NullMarked
package org.exitwave.viz.window;

import org.jspecify.annotations.NullMarked;
