package mcptt.relay.discovery;

import mcptt.core.net.MalformedException;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.RadioLink;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.relay.discovery.DiscoveryMessage.Purpose;

/** A relay's side of discovery. */
public final class RelayBeacon implements FrameReceiver {
    private final RadioLink link;
    private final DiscoverySettings settings;
    private final Timer nextAnnouncement;
    private boolean on;

    public RelayBeacon(Clock clock, RadioLink link, DiscoverySettings settings) {
        this.link = link;
        this.settings = settings;
        this.nextAnnouncement = clock.timer(this::announce);
    }

    public void start() {
        on = true;
        if (settings.model() == DiscoverySettings.Model.A) {
            announce();
        } else {
            link.join(Frame.DISCOVERY_LISTENERS);
        }
    }

    public void stop() {
        on = false;
        nextAnnouncement.stop();
    }

    @Override
    public void receive(Frame frame) throws MalformedException {
        if (on && DiscoveryMessage.decode(frame.payload()).equals(message(Purpose.SOLICITATION))) {
            message(Purpose.RESPONSE).send(link);
        }
    }

    private void announce() {
        message(Purpose.ANNOUNCEMENT).send(link);
        nextAnnouncement.start(settings.period());
    }

    private DiscoveryMessage message(Purpose purpose) {
        return new DiscoveryMessage(purpose, settings.serviceCode());
    }
}
