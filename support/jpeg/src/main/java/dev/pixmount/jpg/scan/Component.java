package dev.pixmount.jpg.scan;

/**
 * One component of a frame (B.2.2).
 *
 * @param index its place in the frame, from 0
 * @param across its blocks across an MCU that has all components
 * @param down its blocks down one
 * @param quantisation the slot of its table
 */
public record Component(int index, int across, int down, int quantisation) {}
