package dev.pixmount.http.jetty;

import dev.pixmount.http.exchange.Problem;
import dev.pixmount.http.exchange.Reply;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Answers the requests that Jetty refuses before any servlet sees them. */
final class ProblemHandler implements Request.Handler {
  @Override
  public boolean handle(Request request, Response response, Callback callback) throws IOException {
    int status = response.getStatus();
    // Our servlet takes every path, so a 404 means that it is not there.
    Problem problem =
        status == 404
            ? Problem.busy("the server is not running")
            : new Problem(
                status,
                status != 500
                    ? "the request is not valid: "
                        + request.getAttribute(ErrorHandler.ERROR_MESSAGE)
                    : "the server failed");
    boolean asksOfServer =
        status == 404
            && request.getMethod().equals("OPTIONS")
            && "*".equals(request.getHttpURI().getPath());
    Reply reply =
        asksOfServer
            ? Reply.noContent().with("Allow", "GET, HEAD, POST, OPTIONS")
            : problem.reply();
    response.setStatus(reply.status());
    reply.headers().forEach(response.getHeaders()::put);
    response.write(true, ByteBuffer.wrap(reply.body().readAllBytes()), callback);
    return true;
  }
}
