package mcptt.conformance.decode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import mcptt.conformance.capture.CaptureFile;
import mcptt.conformance.message.Protocol;

/** Reads a capture once, and tells a listener what each message means. Its memory does not grow with the file. */
public final class Analysis {
    public interface Listener {
        void message(Sighting sighting, Optional<Call> call, Optional<Access> access);

        void finding(Finding finding);

        void warning(String text);
    }

    private Analysis() {}

    public static List<Call> of(Path capture, Secrets secrets, Listener listener) throws IOException {
        Calls calls = new Calls();
        AccessTimes times = new AccessTimes();
        Breaches breaches = new Breaches(listener::finding);
        Decoder decoder = new Decoder(secrets, sighting -> {
            Optional<Call> call = calls.place(sighting);
            Optional<Access> access =
                    sighting.message().protocol() == Protocol.RTP ? Optional.empty() : times.observe(sighting);
            call.ifPresent(known -> access.ifPresent(known::add));
            listener.message(sighting, call, access);
            breaches.observe(sighting);
        });
        CaptureFile.read(capture, decoder, listener::warning);
        return calls.all();
    }
}
