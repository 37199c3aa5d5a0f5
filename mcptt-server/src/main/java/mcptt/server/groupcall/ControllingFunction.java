package mcptt.server.groupcall;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mcptt.core.machine.Context;
import mcptt.core.net.Addresses;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.ServerTransaction;
import mcptt.server.config.ServerConfig.Group;
import mcptt.server.homing.GroupHome;
import mcptt.server.homing.Refusal;
import mcptt.server.homing.ServedUser;
import mcptt.server.media.MediaLoop;

/** Owns groups: it knows who is affiliated to each, and holds each group's call. */
public final class ControllingFunction implements GroupHome {
    private final Context context;
    private final Supplier<InetSocketAddress> sipAddress;
    private final List<MediaLoop> loops;
    private final Map<String, Group> groups;
    private final Map<String, Map<String, ServedUser>> affiliated = new HashMap<>();
    private final Map<String, GroupCall> calls = new HashMap<>();
    private int nextLoop;

    /** Makes a controlling function whose calls take the media loops in turn. */
    public ControllingFunction(
            Context context, Supplier<InetSocketAddress> sipAddress, List<Group> groups, List<MediaLoop> loops) {
        this.context = context;
        this.sipAddress = sipAddress;
        this.loops = loops;
        this.groups = groups.stream().collect(Collectors.toMap(Group::id, group -> group));
    }

    @Override
    public boolean affiliate(ServedUser user, String groupId) {
        Group group = groups.get(groupId);
        if (group == null || !group.members().contains(user.id())) {
            return false;
        }
        boolean newcomer = affiliatedTo(groupId).put(user.id(), user) == null;
        GroupCall call = calls.get(groupId);
        if (newcomer && call != null) {
            call.invite(user); // late entry
        }
        return true;
    }

    @Override
    public void deaffiliate(ServedUser user, String groupId) {
        affiliatedTo(groupId).remove(user.id());
        GroupCall call = calls.get(groupId);
        if (call != null) {
            call.expel(user);
        }
    }

    /** 10.1.1.4.2. */
    @Override
    public void call(ServedUser caller, String groupId, SessionDescription offer, ServerTransaction invite) {
        Group group = groups.get(groupId);
        GroupCall ongoing = calls.get(groupId);
        if (group == null) {
            Refusal.NO_SUCH_GROUP.answer(invite);
        } else if (!group.members().contains(caller.id())) {
            Refusal.NOT_A_MEMBER.answer(invite);
        } else if (!affiliatedTo(groupId).containsKey(caller.id())) {
            Refusal.NOT_AFFILIATED.answer(invite);
        } else if (ongoing != null) {
            ongoing.join(new Caller(caller, offer, invite));
        } else {
            start(group, new Caller(caller, offer, invite));
        }
    }

    private void start(Group group, Caller originator) {
        String identity = "sip:session-" + context.newToken() + "@" + Addresses.text(sipAddress.get());
        nextLoop = (nextLoop + 1) % loops.size();
        GroupCall call = new GroupCall(
                context, group, identity, originator, loops.get(nextLoop), () -> calls.remove(group.id()));
        calls.put(group.id(), call);
        call.start(affiliatedTo(group.id()).values());
    }

    private Map<String, ServedUser> affiliatedTo(String groupId) {
        return affiliated.computeIfAbsent(groupId, id -> new LinkedHashMap<>());
    }
}
