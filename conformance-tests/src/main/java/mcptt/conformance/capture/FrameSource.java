package mcptt.conformance.capture;

import java.io.IOException;
import java.util.Optional;
import mcptt.core.net.MalformedException;

/** One of the file formats. */
interface FrameSource {
    /** Reads one record, which need not be a frame. */
    Optional<CaptureFrame> next() throws IOException, MalformedException;
}
