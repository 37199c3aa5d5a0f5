package mcptt.server.controlling;

import static java.util.stream.Collectors.joining;

import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mcptt.core.call.CallSetup;
import mcptt.core.machine.Context;
import mcptt.core.net.Addresses;
import mcptt.core.sip.SipUris;
import mcptt.core.trace.Tally;
import mcptt.server.config.FloorRules;
import mcptt.server.gate.MediaLoops;
import mcptt.server.homing.CallHome;
import mcptt.server.homing.Leg;

/** Every call that is running, by its session identity. */
final class Calls {
    private final Context context;
    private final Supplier<InetSocketAddress> sipAddress;
    private final MediaLoops loops;
    private final Map<String, Call> byIdentity = new LinkedHashMap<>();

    Calls(Context context, Supplier<InetSocketAddress> sipAddress, MediaLoops loops) {
        this.context = context;
        this.sipAddress = sipAddress;
        this.loops = loops;
    }

    /** Starts a call with its originator in it. The host invites the others, and calls {@link #forget} at the end. */
    Call start(
            Leg.Calling originator,
            CallSetup setup,
            Optional<FloorRules> floor,
            Set<String> receiveOnly,
            UrgencyState urgency,
            Call.Host host) {
        String identity = SipUris.canonical(
                "sip:" + CallHome.SESSION_PREFIX + context.newToken() + "@" + Addresses.text(sipAddress.get()));
        String name = Stream.concat(
                        setup.type().isGroup() ? Stream.of() : Stream.of(setup.caller()), setup.targets().stream())
                .map(SipUris::user)
                .collect(joining("+"));
        Plan plan = new Plan(
                name,
                identity,
                setup,
                originator.offer().format(),
                originator.offer().encryption(),
                floor,
                receiveOnly);
        Call call = new Call(context, plan, urgency, loops.next(), host);
        byIdentity.put(identity, call);
        context.trace().counted(Tally.CALL_STARTED, 1);
        call.join(originator, setup.urgency());
        return call;
    }

    Optional<Call> find(String sessionIdentity) {
        return Optional.ofNullable(byIdentity.get(SipUris.canonical(sessionIdentity)));
    }

    int count() {
        return byIdentity.size();
    }

    void forget(Call call) {
        if (byIdentity.remove(call.plan().sessionIdentity()) != null) {
            context.trace().counted(Tally.CALL_ENDED, 1);
        }
    }

    void releaseAll() {
        List.copyOf(byIdentity.values()).forEach(Call::release);
    }
}
