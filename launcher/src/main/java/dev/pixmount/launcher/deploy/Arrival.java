package dev.pixmount.launcher.deploy;

import dev.pixmount.launcher.files.Jar;

/** A jar that is to be installed at a location, and started. */
public record Arrival(Change change, String location, Jar jar) {}
