package dev.pixmount.http.originals;

/**
 * One state of an original.
 *
 * @param text changes whenever the picture does, and is the same on every server
 * @param caching what the origin allows for the picture, and so for all that is made from it
 */
public record Version(String text, Caching caching) {
  /** Who may keep a copy. Each constant allows less than the one before it. */
  public enum Caching {
    PUBLIC,
    PRIVATE,
    NO_STORE
  }
}
