package dev.pixmount.registry.geometry;

/**
 * What a resize is to do.
 *
 * @param across the part of the given rows that is wanted
 * @param down which of the rows are
 * @param averaged whether the creator has shrunk the rows already
 */
record Scaling(Span across, Span down, Size target, boolean animated, boolean averaged) {}
