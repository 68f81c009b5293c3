package dev.pixmount.http.results;

/** The parts of a server that save it from making a result twice. */
public record Reuse(SharedWork shared, ResultCache cache, Edition edition) {
  public static Reuse create() {
    var cache = new ResultCache();
    return new Reuse(new SharedWork(), cache, new Edition(cache));
  }
}
