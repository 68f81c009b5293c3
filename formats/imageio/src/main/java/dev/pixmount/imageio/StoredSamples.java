package dev.pixmount.imageio;

import dev.pixmount.api.Image;
import dev.pixmount.api.Metadata;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;

/**
 * Takes a plug-in's picture as the file stores it, so that the registry's one colour step applies
 * its profile.
 */
final class StoredSamples {
  private StoredSamples() {}

  static Image of(BufferedImage picture) {
    ColorModel model = picture.getColorModel();
    ColorSpace space = model.getColorSpace();
    boolean gray = space.getType() == ColorSpace.TYPE_GRAY;
    boolean embedded =
        space instanceof ICC_ColorSpace
            && !space.isCS_sRGB()
            && space != ColorSpace.getInstance(ColorSpace.CS_GRAY);
    if (!(model instanceof ComponentColorModel)
        || !embedded
        || !(gray || space.getType() == ColorSpace.TYPE_RGB)) {
      return Image.of(picture);
    }
    var plain =
        new ComponentColorModel(
            ColorSpace.getInstance(gray ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            model.getComponentSize(),
            model.hasAlpha(),
            model.isAlphaPremultiplied(),
            model.getTransparency(),
            model.getTransferType());
    byte[] profile = ((ICC_ColorSpace) space).getProfile().getData();
    return Image.of(
            new BufferedImage(plain, picture.getRaster(), model.isAlphaPremultiplied(), null))
        .withMetadata(Metadata.none().withProfile(profile));
  }
}
