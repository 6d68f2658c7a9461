/**
 * Feasible points in very many variables: glued from the moments of cliques, and polished by a
 * sparse local method.
 */
@NullMarked
package io.sosipm.locate.sparse;

import org.jspecify.annotations.NullMarked;
