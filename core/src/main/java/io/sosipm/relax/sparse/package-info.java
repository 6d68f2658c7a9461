/** From reduced patterns to a standard form in coefficients, and back. */
@NullMarked
package io.sosipm.relax.sparse;

import org.jspecify.annotations.NullMarked;
