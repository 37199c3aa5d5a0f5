package mcptt.testbed.scenario;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import mcptt.client.profile.Credentials;
import mcptt.client.profile.DirectNetwork;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.call.CallType;
import mcptt.core.driver.netty.Tls;
import mcptt.core.machine.Timing;
import mcptt.core.net.Addresses;
import mcptt.core.net.Network;
import mcptt.core.sip.Hop;
import mcptt.core.sip.SipUris;
import mcptt.core.sip.Way;
import mcptt.core.xml.Location;
import mcptt.testbed.keys.UserFile;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Schema;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.settings.Yaml;

/** What a terminal radio is started with: its user and groups, and the settings of its {@code --set} options. */
public final class ClientSettings {
    private static final String DEFAULT_DOMAIN = "mcptt.example";
    private static final Pattern ID =
            Pattern.compile("sips?:[\\w.!~*'()%&=+$,-]{1,150}@[\\w.-]{1,100}|tel:\\+?[\\d.-]{1,40}");

    private final Setting root;
    private final String domain;
    private final String userId;
    private final List<GroupProfile> groups;
    private Optional<UserFile> keys = Optional.empty();

    public ClientSettings(String user, List<String> groupNames, List<Assignment> changes) {
        this.root = Schema.named("client").resolve(Scenarios.change(Yaml.parse("{}", "--set"), changes));
        this.domain = root.find("domain")
                .map(Setting::text)
                .orElse(user.contains("@") ? user.replaceFirst(".*@", "") : DEFAULT_DOMAIN);
        this.userId = idOf(user);
        this.groups = groupNames.stream().distinct().map(this::group).toList();
        if (groups.stream().map(GroupProfile::id).distinct().count() < groups.size()
                || directGroups()
                                .map(group -> group.audio().getAddress())
                                .distinct()
                                .count()
                        < directGroups().count()) {
            throw new BadInputException("--group: expected each group and each multicast address once");
        }
    }

    public Stream<GroupProfile.OffNetwork> directGroups() {
        return groups.stream()
                .filter(GroupProfile.OffNetwork.class::isInstance)
                .map(GroupProfile.OffNetwork.class::cast);
    }

    /** The network for off-network calls, if the user has a group or a peer there. */
    public Optional<DirectNetwork> direct(Network network) {
        Map<String, InetAddress> peers = new HashMap<>();
        for (Setting peer : root.get("peers").items()) {
            Setting address = peer.get("address");
            peers.put(
                    idOf(peer.get("id").text()),
                    Addresses.parse(address.text()).orElseThrow(() -> address.error("expected an IP address")));
        }
        return peers.isEmpty() && directGroups().findAny().isEmpty()
                ? Optional.empty()
                : Optional.of(new DirectNetwork(network, id -> Optional.ofNullable(peers.get(id))));
    }

    /** A name alone is a group on the server, and {@code name=address} one that talks by multicast. */
    private GroupProfile group(String option) {
        String[] nameAndAddress = option.split("=(?=[^@]*$)", 2);
        String id = idOf(nameAndAddress[0]);
        if (nameAndAddress.length == 1) {
            return new GroupProfile.OnNetwork(SipUris.name(id), id, CallType.PREARRANGED);
        }
        InetAddress address = Addresses.parse(nameAndAddress[1])
                .filter(InetAddress::isMulticastAddress)
                .orElseThrow(() -> new BadInputException(
                        "--group " + option + ": expected a multicast address such as 239.1.0.1 or ff05::1:1"));
        return new GroupProfile.OffNetwork(
                SipUris.name(id),
                id,
                new InetSocketAddress(address, Scenario.OFF_NETWORK_AUDIO_PORT),
                CommonSettings.queueSize(root),
                root.get("confirm").flag());
    }

    /** The MCPTT ID of a user or a group that a person has named. */
    public String idOf(String name) {
        String id = SipUris.resolve(name.matches("[^:@]+@[^:@]+") ? "sip:" + name : name, domain);
        if (!ID.matcher(id).matches()) {
            throw new BadInputException("'" + name
                    + "' names no user or group; expected a name, or a URI such as sip:engine-1@" + DEFAULT_DOMAIN);
        }
        return id;
    }

    public List<GroupProfile> groups() {
        return groups;
    }

    public Timing timing() {
        return CommonSettings.timing(root);
    }

    public Optional<String> proxy() {
        return root.find("proxy").map(Setting::text);
    }

    public boolean usesSound(boolean atTerminal) {
        return root.get("sound").text().equals("auto")
                ? atTerminal
                : root.get("sound").text().equals("on");
    }

    /** Takes the user's key file, which must be theirs. */
    public void useKeys(Path file) {
        keys = Optional.of(UserFile.read(file));
        if (!keys.get().id().equals(userId)) {
            throw new BadInputException(
                    "--keys: " + file + " is for " + keys.get().id() + ", and the user is " + userId);
        }
    }

    public Optional<Tls> tls() {
        try {
            return root.get("transport").text().equals("tls")
                    ? Optional.of(Tls.client(
                            textIn("trust")
                                    .or(() -> keys.map(UserFile::certificate))
                                    .orElse(""),
                            domain))
                    : Optional.empty();
        } catch (SSLException | IllegalArgumentException e) {
            throw root.get("transport").error("expected certificates in PEM to trust");
        }
    }

    private Credentials credentials() {
        Credentials issued = keys.map(UserFile::credentials).orElse(Credentials.NONE);
        return new Credentials(
                textIn("password-file").orElse(issued.password()),
                textIn("token-file").orElse(issued.token()),
                issued.keyring());
    }

    private Optional<String> textIn(String setting) {
        return root.find(setting)
                .map(file ->
                        Yaml.textOf(Path.of(file.text())).replace("\uFEFF", "").strip());
    }

    public UserProfile user(boolean playsVoice) {
        return new UserProfile(
                userId,
                root.find("sip-uri")
                        .map(Setting::text)
                        .or(() -> keys.map(UserFile::sipUri))
                        .orElse(userId),
                root.find("priority").stream().mapToInt(Setting::integer).findFirst(),
                CommonSettings.voice(root),
                CommonSettings.preferences(root, playsVoice),
                () -> root.find("location")
                        .map(place -> new Location(
                                place.get("latitude").number(),
                                place.get("longitude").number())),
                credentials());
    }

    public ServiceProfile service(InetSocketAddress server, Optional<InetSocketAddress> proxy, int sipPort) {
        Function<InetSocketAddress, Hop> hop = root.get("transport").text().equals("udp") ? Hop::udp : Hop::tcp;
        return new ServiceProfile(
                domain,
                root.find("service-uri").map(Setting::text).orElse(SipUris.of("mcptt", domain)),
                proxy.map(first -> Way.through(hop.apply(first), hop.apply(server)))
                        .orElse(Way.direct(hop.apply(server))),
                sipPort,
                root.get("registration-check").duration(),
                CommonSettings.format(root),
                root.get("rtcp-interval").duration());
    }
}
