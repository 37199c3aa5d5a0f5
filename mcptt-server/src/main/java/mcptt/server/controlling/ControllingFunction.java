package mcptt.server.controlling;

import static java.util.Objects.requireNonNullElse;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.core.call.CallSetup;
import mcptt.core.call.CallType;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.Location;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.server.config.FloorRules;
import mcptt.server.config.Limits;
import mcptt.server.config.ServerConfig;
import mcptt.server.config.ServerConfig.Group;
import mcptt.server.gate.MediaLoops;
import mcptt.server.homing.CallHome;
import mcptt.server.homing.Leg;
import mcptt.server.homing.Refusal;
import mcptt.server.homing.ServedUser;

/** Owns the groups and the calls. */
public final class ControllingFunction implements CallHome {
    private final Calls calls;
    private final MediaLoops loops;
    private final Map<String, Talkgroup> groups = new HashMap<>();

    /** Private calls, by the set of their two users. */
    private final Map<Set<String>, Call> privateCalls = new HashMap<>();

    private Limits limits = Limits.DEFAULT;

    public ControllingFunction(
            Context context, Supplier<InetSocketAddress> sipAddress, ServerConfig config, MediaLoops loops) {
        this.calls = new Calls(context, sipAddress, loops);
        this.loops = loops;
        reconfigure(config);
    }

    /** The call of a group that is no longer there is released. */
    public void reconfigure(ServerConfig config) {
        limits = config.limits();
        Map<String, Talkgroup> before = new TreeMap<>(groups);
        groups.clear();
        for (Group group : config.groups()) {
            Talkgroup kept = requireNonNullElse(before.remove(group.id()), new Talkgroup(group, calls));
            kept.reconfigure(group, config.security().groupKeys().getOrDefault(group.id(), Map.of()));
            groups.put(group.id(), kept);
        }
        before.values().forEach(removed -> removed.call().ifPresent(Call::release));
    }

    public void releaseAll() {
        calls.releaseAll();
    }

    @Override
    public Optional<CallType> typeOfGroup(String groupId) {
        return group(groupId).map(Talkgroup::type);
    }

    @Override
    public Optional<String> groupOfSession(String identity) {
        return calls.find(identity)
                .map(call -> call.plan().setup())
                .filter(setup -> setup.type().isGroup())
                .map(CallSetup::target);
    }

    @Override
    public boolean affiliate(ServedUser user, String groupId) {
        return group(groupId).filter(group -> group.affiliate(user)).isPresent();
    }

    @Override
    public void deaffiliate(ServedUser user, String groupId) {
        group(groupId).ifPresent(group -> group.deaffiliate(user));
    }

    @Override
    public void callGroup(Leg.Calling caller, CallSetup setup) {
        if (isOverloadedFor(
                setup, group(setup.target()).flatMap(Talkgroup::call).isEmpty())) {
            caller.refuse(Refusal.OVERLOADED);
            return;
        }
        group(setup.target())
                .ifPresentOrElse(group -> group.call(caller, setup), () -> caller.refuse(Refusal.NO_SUCH_GROUP));
    }

    /** TS 24.379 11.1.1.4. Two users who call each other at once end up in one call. */
    @Override
    public void callUsers(Leg.Calling caller, CallSetup setup, List<ServedUser> called) {
        UrgencyState urgency = new UrgencyState(false);
        Optional<Refusal> objection = urgency.objectionTo(caller.user().profile(), setup.urgency())
                .or(() -> Optional.of(Refusal.OVERLOADED).filter(unused -> isOverloadedFor(setup, true)));
        if (objection.isPresent()) {
            caller.refuse(objection.get());
            return;
        }
        Optional<FloorRules> floor = caller.offer().floor().map(address -> FloorRules.PLAIN);
        Set<String> users = Stream.concat(Stream.of(caller.user()), called.stream())
                .map(ServedUser::id)
                .collect(Collectors.toSet());
        Call earlier = privateCalls.get(users);
        if (earlier != null
                && crosses(earlier, setup)
                && earlier.plan().floor().equals(floor)
                && !earlier.plan().encryption().on()) {
            earlier.join(caller, setup.urgency());
            return;
        }
        if (earlier != null) {
            earlier.release();
        }
        urgency.declare(caller.user().profile(), setup.urgency());
        Call call = calls.start(caller, setup, floor, Set.of(), urgency, ended -> {
            calls.forget(ended);
            privateCalls.remove(users, ended);
        });
        privateCalls.put(users, call);
        if (called.stream().filter(call::invite).toList().isEmpty()) {
            caller.refuse(Refusal.BUSY);
            call.release();
        }
    }

    /** 10.1.3.4.1. The request names the call by its session identity, or else by its group. */
    @Override
    public void watch(ServedUser user, ServerTransaction subscribe) throws MalformedException {
        Optional<String> groupId =
                McpttInfo.in(subscribe.request()).get(Item.REQUEST_URI).map(SipUris::canonical);
        calls.find(subscribe.request().requestUri())
                .or(() -> groupId.flatMap(this::group).flatMap(Talkgroup::call))
                .ifPresentOrElse(
                        call -> call.watch(user.id(), subscribe), () -> Refusal.NO_SUCH_CALL.answer(subscribe));
    }

    @Override
    public Optional<Refusal> alert(ServedUser user, String groupId, McpttInfo info, Optional<Location> location) {
        return group(groupId)
                .map(group -> group.alert(user, info, location))
                .orElse(Optional.of(Refusal.NO_SUCH_GROUP));
    }

    private boolean isOverloadedFor(CallSetup setup, boolean newCall) {
        return setup.urgency() != Urgency.EMERGENCY
                && (loops.isOverloaded() || (newCall && calls.count() >= limits.calls()));
    }

    private Optional<Talkgroup> group(String id) {
        return Optional.ofNullable(groups.get(id));
    }

    private static boolean crosses(Call earlier, CallSetup setup) {
        return earlier.isBeingSetUp()
                && setup.urgency() == Urgency.NORMAL
                && !earlier.plan().setup().caller().equals(setup.caller());
    }
}
