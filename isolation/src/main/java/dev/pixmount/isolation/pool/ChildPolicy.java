package dev.pixmount.isolation.pool;

import java.time.Duration;

/**
 * The settings in force for children.
 *
 * @param idle how long a child stays without a call
 * @param patience how long a call waits when there are as many children as there may be
 * @param budget the bytes that all calls together may use
 * @param nativeCeiling the most that one call may use outside the heap
 */
public record ChildPolicy(Duration idle, Duration patience, long budget, long nativeCeiling) {}
