package dev.pixmount.heif.bitstream;

import java.nio.ByteBuffer;

/**
 * Exactly one picture, with nothing that its decoder does not need.
 *
 * @param configuration the content of its {@code hvcC} or {@code av1C} box
 * @param pixels those that a decoder allocates, with padding and with the frames of lower layers
 * @param slices how many parts it has that a decoder lets overlap, each up to the whole picture
 */
public record CodedPicture(
    StreamHeader header, ByteBuffer configuration, ByteBuffer data, long pixels, int slices) {}
