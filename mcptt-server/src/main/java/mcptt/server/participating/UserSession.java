package mcptt.server.participating;

import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.xml.PocSettings;
import mcptt.server.config.ServerConfig.User;
import mcptt.server.homing.GroupHome;
import mcptt.server.homing.ServedUser;
import mcptt.server.participating.Registrar.Binding;

/** One registered client, and its service authorisation (TS 24.379 7.3). */
final class UserSession implements ServedUser {
    private final SipEndpoint endpoint;
    private final String serviceUri;
    private final User user;
    private final Binding binding;
    private final Publication settings;
    private final Affiliation affiliation;
    private boolean authorised;

    UserSession(
            Context context, SipEndpoint endpoint, String serviceUri, GroupHome groups, User user, Binding binding) {
        this.endpoint = endpoint;
        this.serviceUri = serviceUri;
        this.user = user;
        this.binding = binding;
        this.affiliation = new Affiliation(context, this, groups, McpttHeaders.contact(endpoint.uriFor("mcptt")));
        this.settings = new Publication(context, this::withdrawAuthorisation);
    }

    @Override
    public String id() {
        return user.id();
    }

    @Override
    public int priority() {
        return user.priority();
    }

    @Override
    public Dialog newDialog() {
        return endpoint.newDialog(serviceUri, user.id(), binding.contact(), binding.source());
    }

    boolean isAuthorised() {
        return authorised;
    }

    Affiliation affiliation() {
        return affiliation;
    }

    /** TS 24.379 7.3.3. With no authentication, being registered is proof enough, and a token is not examined. */
    void publishSettings(ServerTransaction publish) throws MalformedException {
        settings.receive(publish, PocSettings.MEDIA_TYPE, request -> {
            affiliation.belongsTo(PocSettings.in(request).clientId());
            return () -> authorised = true;
        });
    }

    void logOff() {
        settings.withdraw();
    }

    private void withdrawAuthorisation() {
        authorised = false;
        affiliation.close();
    }
}
