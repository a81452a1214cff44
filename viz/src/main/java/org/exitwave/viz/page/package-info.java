/** A report as plain data, and the one file of HTML that shows it. */
@NullMarked
package org.exitwave.viz.page;

import org.jspecify.annotations.NullMarked;
