/**
 * What a model is written against. Start with {@link dev.warpstep.model.Model}.
 *
 * <p>Warpstep implements every other interface here and may add methods to them.
 */
@NullMarked
package dev.warpstep.model;

import org.jspecify.annotations.NullMarked;
