/** Symmetric matrices that are sums of small dense ones, and their factors along a tree. */
@NullMarked
package io.sosipm.linalg.sparse;

import org.jspecify.annotations.NullMarked;
