package mcptt.server.controlling;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.Notifier;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.time.Clock;
import mcptt.core.xml.ConferenceInfo;
import mcptt.server.homing.Refusal;

/** The subscriptions to who is in one call, TS 24.379 10.1.3. */
final class Conference {
    private final Clock clock;
    private final String callId;
    private final String contact;
    private final Map<String, Notifier> watchers = new LinkedHashMap<>();
    private List<String> connected = List.of();
    private long version;

    Conference(Clock clock, String callId, String sessionIdentity) {
        this.clock = clock;
        this.callId = callId;
        this.contact = McpttHeaders.focusContact(sessionIdentity);
    }

    /** A user has one subscription, and only while they are in the call. */
    void watch(String userId, ServerTransaction subscribe) {
        if (!connected.contains(userId)) {
            Refusal.MAY_NOT_WATCH.answer(subscribe);
            return;
        }
        Optional.ofNullable(watchers.get(userId)).ifPresent(Notifier::close);
        Notifier notifier = new Notifier(
                clock,
                subscribe,
                contact,
                () -> new ConferenceInfo(callId, ++version, connected).toBody(),
                ended -> watchers.remove(userId, ended));
        watchers.put(userId, notifier);
        notifier.tell();
    }

    void setConnected(List<String> userIds) {
        if (userIds.equals(connected)) {
            return;
        }
        connected = userIds;
        new LinkedHashMap<>(watchers).forEach((userId, notifier) -> {
            if (connected.contains(userId)) {
                notifier.tell();
            } else {
                notifier.end("noresource");
            }
        });
    }
}
