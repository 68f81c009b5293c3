package dev.pixmount.http.exchange;

/** What the servlet API does not tell of a request's connection. It outlasts the request. */
public interface Connection {
  void hangUp();

  /**
   * Runs an action if the client closes its end. Nothing may be reading the request meanwhile.
   *
   * @return ends the watch
   */
  Runnable watch(Runnable ifLeft);
}
