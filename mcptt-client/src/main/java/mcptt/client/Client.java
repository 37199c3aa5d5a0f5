package mcptt.client;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mcptt.client.button.Button;
import mcptt.client.offnetwork.BasicGroupCall;
import mcptt.client.onnetwork.OnNetworkService;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.machine.Context;
import mcptt.core.net.Network;
import org.jspecify.annotations.Nullable;

/** One user's MCPTT client: a button for each group, and the call control behind it. */
public final class Client {
    private final Context context;
    private final UserProfile user;
    private final ServiceProfile service;
    private final Map<String, Button> buttons = new LinkedHashMap<>();
    private final Map<GroupProfile.OnNetwork, Button> onNetworkGroups = new LinkedHashMap<>();
    private @Nullable OnNetworkService onNetwork;

    /** Makes a client whose off-network groups work at once, on {@code direct}. The others await {@link #connect}. */
    public Client(
            Context context, UserProfile user, ServiceProfile service, List<GroupProfile> groups, Network direct) {
        this.context = context;
        this.user = user;
        this.service = service;
        for (GroupProfile group : groups) {
            Button button = new Button(group.name(), context.trace());
            buttons.put(group.name(), button);
            if (group instanceof GroupProfile.OffNetwork offNetwork) {
                button.wireTo(new BasicGroupCall(context, direct, user, offNetwork, button));
            } else {
                onNetworkGroups.put((GroupProfile.OnNetwork) group, button);
            }
        }
    }

    public Button button(String groupName) {
        return requireNonNull(buttons.get(groupName), groupName);
    }

    /** Goes into service over a network that reaches the server, be it a cell's or a relay's. */
    public void connect(Network network) {
        disconnect();
        if (!onNetworkGroups.isEmpty()) {
            onNetwork = new OnNetworkService(context, network, user, service, onNetworkGroups);
        }
    }

    public void disconnect() {
        if (onNetwork != null) {
            onNetwork.close();
            onNetwork = null;
        }
    }
}
