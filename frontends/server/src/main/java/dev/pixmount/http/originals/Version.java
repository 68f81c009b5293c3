package dev.pixmount.http.originals;

/**
 * One state of an original.
 *
 * @param text changes whenever the picture does, and is the same on every server
 * @param caching what the origin allows for the picture, and so for all that is made from it
 * @param local tells apart states with the same text, by what only this server sees of them
 */
public record Version(String text, Caching caching, String local) {
  public Version(String text, Caching caching) {
    this(text, caching, "");
  }

  /** Who may keep a copy. Each constant allows less than the one before it. */
  public enum Caching {
    PUBLIC,
    PRIVATE,
    NO_STORE
  }
}
