package mcptt.client.onnetwork;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import mcptt.client.button.Button;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;

/** A client's life on one network connection: its SIP port, its registration and the calls of its groups. */
public final class OnNetworkService {
    private final SipEndpoint endpoint;
    private final Registration registration;
    private final Map<String, PrearrangedCall> calls = new LinkedHashMap<>();

    /** Starts to register, and takes over the groups' buttons. */
    public OnNetworkService(
            Context context,
            Network network,
            UserProfile user,
            ServiceProfile service,
            Map<GroupProfile.OnNetwork, Button> groups) {
        this.endpoint = new SipEndpoint(context, network, SipEndpoint.PORT, this::handle);
        String clientId =
                "urn:uuid:" + UUID.nameUUIDFromBytes(context.newToken().getBytes(US_ASCII));
        Account account = new Account(user, service, clientId, endpoint);
        groups.forEach((group, button) -> calls.put(
                group.id(), new PrearrangedCall(context, network, account, group, button, this::checkRegistration)));
        this.registration = new Registration(context, account, List.copyOf(calls.keySet()), this::affiliated);
        registration.start();
    }

    /** Stops at once and waits for no answer, since the network is gone. */
    public void close() {
        registration.stop();
        calls.values().forEach(PrearrangedCall::close);
        endpoint.close();
    }

    private void affiliated(Set<String> groupIds) {
        calls.forEach((id, call) -> call.setAffiliated(groupIds.contains(id)));
    }

    private void checkRegistration() {
        registration.checkNow();
    }

    private void handle(ServerTransaction transaction) throws MalformedException {
        switch (transaction.request().method()) {
            case "INVITE" -> {
                PrearrangedCall call = calls.get(McpttInfo.in(transaction.request())
                        .get(Item.CALLING_GROUP_ID)
                        .map(SipUris::canonical)
                        .orElse(""));
                if (call == null) {
                    transaction.refuse(403, "not a call of one of this user's groups");
                } else {
                    call.invited(transaction);
                }
            }
            case "OPTIONS" -> transaction.answer(200);
            default ->
                transaction.answer(
                        transaction.response(405).header("Allow", "INVITE, ACK, CANCEL, BYE, NOTIFY, OPTIONS"));
        }
    }
}
