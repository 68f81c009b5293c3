package dev.pixmount.heif;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.heif.container.Codec;
import dev.pixmount.heif.container.HeifFile;
import java.io.IOException;

/** Reads the files of one codec. The components below it differ only in what they declare. */
abstract class HeifCreator implements Creator {
  /** How a file starts, up to its main brand. */
  static final String BRAND = "?? ?? ?? ?? 66 74 79 70 ";

  /** The brands {@code mif1} and {@code msf1}, which do not tell the codec. */
  static final String ANY_CODEC = BRAND + "6D ?? 66 31";

  /** The brands {@code avif} and {@code avis}. */
  static final String AVIF = BRAND + "61 76 69";

  private final LibHeif library;
  private final Codec codec;

  HeifCreator(LibHeif library, Codec codec) {
    this.library = library;
    this.codec = codec;
  }

  @Override
  public final ImageInfo probe(Input input) throws IOException {
    return HeifFile.read(input, codec).info();
  }

  @Override
  public final Image create(Input input) throws IOException {
    return new HeifDecoder(library, input, HeifFile.read(input, codec)).decode();
  }
}
