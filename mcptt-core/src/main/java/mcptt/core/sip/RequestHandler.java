package mcptt.core.sip;

import mcptt.core.net.MalformedException;

/** Answers requests, at once or later. If it finds one malformed, the endpoint answers 400. */
@FunctionalInterface
public interface RequestHandler {
    void handle(ServerTransaction transaction) throws MalformedException;
}
