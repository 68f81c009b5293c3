package dev.pixmount.http.originals;

import dev.pixmount.api.Source;

/**
 * A picture that is at hand.
 *
 * @param version text that changes whenever the picture does; empty for one that was posted
 */
public record Original(Source source, String version) {}
