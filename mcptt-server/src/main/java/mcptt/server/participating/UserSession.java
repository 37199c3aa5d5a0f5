package mcptt.server.participating;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import mcptt.core.call.CallSetup;
import mcptt.core.call.Commencement;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Context;
import mcptt.core.mikey.IMessage;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Draft;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.Origin;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.sip.SipMessage;
import mcptt.core.srtp.Guard;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.PocSettings;
import mcptt.server.config.ServerConfig;
import mcptt.server.config.ServerConfig.User;
import mcptt.server.homing.CallHome;
import mcptt.server.homing.Leg;
import mcptt.server.homing.Refusal;
import mcptt.server.homing.ServedUser;
import org.jspecify.annotations.Nullable;

/** One registered client: its service authorisation (TS 24.379 7.3), its settings, and the legs of its calls. */
final class UserSession implements ServedUser {
    private final Context context;
    private final SipEndpoint endpoint;
    private final Supplier<ServerConfig> config;
    private final Authorisation authorisation = new Authorisation();
    private final Neighbours neighbours;
    private final Publication settings;
    private final Affiliation affiliation;
    private final Set<UserLeg> legs = new LinkedHashSet<>();
    private User user;
    private Binding binding;

    private boolean answersManually;
    private @Nullable PreEstablishedSession preEstablished;

    UserSession(
            Context context,
            SipEndpoint endpoint,
            Supplier<ServerConfig> config,
            CallHome home,
            Neighbours neighbours,
            User user,
            Binding binding) {
        this.context = context;
        this.endpoint = endpoint;
        this.config = config;
        this.neighbours = neighbours;
        this.user = user;
        this.binding = binding;
        this.affiliation = new Affiliation(context, this, home, McpttHeaders.contact(endpoint.uriFor("mcptt")));
        this.settings = new Publication(context, this::withdrawAuthorisation);
    }

    @Override
    public User profile() {
        return user;
    }

    /** A Connect cannot ring, and says nothing of a broadcast, an urgency or a key, so such calls come by INVITE. */
    @Override
    public Optional<Leg.Called> newLeg(CallSetup setup, boolean floorControl) {
        String target = setup.type().isGroup() ? setup.target() : setup.caller();
        if (!hasRoomFor(target, setup.urgency())) {
            return Optional.empty();
        }
        boolean needsKey = config.get().security().encrypts() && !setup.type().isGroup();
        boolean plain = floorControl
                && !needsKey
                && !setup.broadcast()
                && setup.urgency() == Urgency.NORMAL
                && !answersManually
                && setup.commencement() != Commencement.MANUAL;
        Optional<PreEstablishedSession> session =
                preEstablished().filter(ready -> plain && ready.control().isFree());
        if (session.isEmpty()) {
            return Optional.of(new OnDemandLeg.ToUser(this, target));
        }
        PreEstablishedLeg.ToUser leg = new PreEstablishedLeg.ToUser(session.get(), this, target);
        session.get().control().take(leg);
        return Optional.of(leg);
    }

    @Override
    public Guard guard() {
        return authorisation.guard();
    }

    @Override
    public boolean affiliateImplicitly(String groupId) {
        return affiliation.add(groupId);
    }

    @Override
    public void deliver(Enclosures content) {
        Dialog dialog = newDialog();
        Draft message = dialog.request("MESSAGE")
                .headers("Accept-Contact", McpttHeaders.ACCEPT_CONTACT)
                .header("P-Asserted-Service", McpttHeaders.SERVICE);
        dialog.send(message.enclose(content), response -> {});
    }

    Context context() {
        return context;
    }

    Binding binding() {
        return binding;
    }

    /** Where a request of this client's began, with what is known of NAT there. */
    Origin judge(Origin origin) {
        return neighbours.judge(origin);
    }

    Set<UserLeg> legs() {
        return legs;
    }

    boolean isAuthorised() {
        return authorisation.isGranted();
    }

    Affiliation affiliation() {
        return affiliation;
    }

    Optional<PreEstablishedSession> preEstablished() {
        return Optional.ofNullable(preEstablished).filter(PreEstablishedSession::isOpen);
    }

    Dialog newDialog() {
        return endpoint.newDialog(config.get().serviceUri(), user.sipUri(), binding.target(), binding.way());
    }

    /** An emergency is never kept from a user by their other calls. */
    boolean hasRoomFor(String target, Urgency urgency) {
        return urgency == Urgency.EMERGENCY
                || legs.stream().filter(leg -> !leg.target.equals(target)).count() < user.maxCalls();
    }

    /** A group call starts as the invited user has chosen. */
    CallSetup asInvited(CallSetup call) {
        return call.type().isGroup() && call.commencement() != Commencement.FORCED
                ? call.with(call.urgency(), answersManually ? Commencement.MANUAL : Commencement.AUTOMATIC)
                : call;
    }

    void rebind(Binding moved) {
        neighbours.remove(this, binding.origin().address());
        binding = moved;
        neighbours.add(this, binding.origin().address());
    }

    void reconfigure(User changed) {
        user = changed;
        affiliation.review();
    }

    /** A user has one pre-established session, and a new one replaces it. */
    void keep(@Nullable PreEstablishedSession session) {
        if (preEstablished != null) {
            preEstablished.close();
        }
        preEstablished = session;
    }

    /** TS 24.379 7.3.2: a REGISTER can ask for the service too. */
    Optional<Refusal> authoriseIfAsked(SipMessage register) throws MalformedException {
        McpttInfo info = McpttInfo.in(register);
        if (!info.has(McpttInfo.Item.ACCESS_TOKEN) && !info.has(McpttInfo.Item.CLIENT_ID)) {
            return Optional.empty();
        }
        affiliation.belongsTo(info.get(McpttInfo.Item.CLIENT_ID).orElse(""));
        return authorise(register);
    }

    /** 7.3.3. A client that is authorised may change its settings without showing its token again. */
    void publishSettings(ServerTransaction publish) throws MalformedException {
        SipMessage asked = publish.request();
        Optional<Refusal> refusal =
                isAuthorised() && asked.body(IMessage.MEDIA_TYPE).isEmpty() ? Optional.empty() : authorise(asked);
        if (refusal.isPresent()) {
            refusal.get().answer(publish);
            return;
        }
        settings.receive(publish, PocSettings.MEDIA_TYPE, request -> {
            PocSettings published = PocSettings.in(request);
            return () -> {
                affiliation.belongsTo(published.clientId());
                answersManually = published.answersManually();
            };
        });
    }

    private Optional<Refusal> authorise(SipMessage request) throws MalformedException {
        return authorisation.ask(
                request, user.id(), config.get().security(), context.clock().wallTime());
    }

    void logOff() {
        neighbours.remove(this, binding.origin().address());
        settings.withdraw();
    }

    private void withdrawAuthorisation() {
        authorisation.withdraw();
        keep(null);
        affiliation.close();
        List.copyOf(legs).forEach(UserLeg::abort);
    }
}
