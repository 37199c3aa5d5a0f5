package mcptt.core.sip;

import java.util.Optional;
import mcptt.core.net.MalformedException;

/** The headers and bodies of a message, or of a request that is written into a URI. */
public interface Contents {
    Optional<String> header(String name);

    /** The body, or the part of a multipart body, that has the given media type. */
    Optional<byte[]> body(String mediaType);

    default byte[] requiredBody(String mediaType) throws MalformedException {
        return body(mediaType).orElseThrow(() -> new MalformedException("no " + mediaType + " body"));
    }
}
