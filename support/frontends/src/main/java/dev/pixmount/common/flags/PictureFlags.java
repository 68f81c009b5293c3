package dev.pixmount.common.flags;

import dev.pixmount.api.WriteOptions;
import dev.pixmount.common.pictures.Transcoding;
import picocli.CommandLine.Mixin;

/** All the options that say how a picture is read, shaped and written. */
public final class PictureFlags {
  @Mixin private ReadFlags read = new ReadFlags();
  @Mixin private GeometryFlags geometry = new GeometryFlags();
  @Mixin private WriteFlags write = new WriteFlags();

  /** Fitted into 256 pixels unless a size is given, in sRGB and without metadata. */
  public Transcoding thumbnail() {
    return new Transcoding(
        geometry.over(read.options(), "256"), write.over(WriteOptions.stripped()));
  }

  /** At full size unless a size is given, with its profile and metadata unless it is stripped. */
  public Transcoding copy(boolean strip) {
    return new Transcoding(
        geometry.over(read.options(), null).withKeepProfile(!strip),
        write.over(strip ? WriteOptions.stripped() : WriteOptions.defaults()));
  }
}
