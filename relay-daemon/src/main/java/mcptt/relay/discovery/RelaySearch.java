package mcptt.relay.discovery;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import mcptt.core.net.MalformedException;
import mcptt.core.radio.Decibels;
import mcptt.core.radio.Frame;
import mcptt.core.radio.FrameReceiver;
import mcptt.core.radio.RadioLink;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.relay.discovery.DiscoveryMessage.Purpose;

/** A remote UE's side of discovery: it measures relays' SD-RSRP over four periods, and ranks those that qualify. */
public final class RelaySearch implements FrameReceiver {
    private static final int PERIODS_PER_MEASUREMENT = 4;

    private final RadioLink link;
    private final DiscoverySettings settings;
    private final IntConsumer onStrongest;
    private final Timer nextPeriod;
    private final SortedMap<Integer, DoubleSummaryStatistics> milliwattsByRelay = new TreeMap<>();
    private long periods;

    /** Makes a search that names the strongest relay after each measurement in which one qualifies. */
    public RelaySearch(Clock clock, RadioLink link, DiscoverySettings settings, IntConsumer onStrongest) {
        this.link = link;
        this.settings = settings;
        this.onStrongest = onStrongest;
        this.nextPeriod = clock.timer(this::beginPeriod);
    }

    public void startAt(long nanos) {
        link.join(Frame.DISCOVERY_LISTENERS);
        nextPeriod.startAt(nanos);
    }

    @Override
    public void receive(Frame frame) throws MalformedException {
        DiscoveryMessage message = DiscoveryMessage.decode(frame.payload());
        if (periods > 0
                && message.purpose() != Purpose.SOLICITATION
                && message.serviceCode() == settings.serviceCode()) {
            milliwattsByRelay
                    .computeIfAbsent(frame.source(), relay -> new DoubleSummaryStatistics())
                    .accept(Decibels.toLinear(frame.signalDbm()));
        }
    }

    private void beginPeriod() {
        if (periods % PERIODS_PER_MEASUREMENT == 0) {
            endMeasurement();
        }
        if (periods % 2 == 0 && settings.model() == DiscoverySettings.Model.B) {
            new DiscoveryMessage(Purpose.SOLICITATION, settings.serviceCode()).send(link);
        }
        periods++;
        nextPeriod.start(settings.period());
    }

    private void endMeasurement() {
        double least = Decibels.toLinear(settings.thresholdDbm() + settings.hysteresisDb());
        milliwattsByRelay.entrySet().stream()
                .filter(relay -> relay.getValue().getAverage() > least)
                .max(Comparator.comparingDouble(relay -> relay.getValue().getAverage()))
                .ifPresent(strongest -> onStrongest.accept(strongest.getKey()));
        milliwattsByRelay.clear();
    }
}
