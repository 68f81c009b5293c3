package dev.pixmount.launcher.container;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;

/** A creator to put in a bundle of its own. It is also the exception that it throws. */
public final class Crasher extends RuntimeException implements Creator {
  @Override
  public ImageInfo probe(Input input) {
    throw new Crasher();
  }

  @Override
  public Image create(Input input) {
    throw new Crasher();
  }
}
