package mcptt.conformance.capture;

import java.io.IOException;

/** A file is in none of the capture formats. */
public final class NotACaptureException extends IOException {
    NotACaptureException() {
        super("it is neither pcap nor pcapng");
    }
}
