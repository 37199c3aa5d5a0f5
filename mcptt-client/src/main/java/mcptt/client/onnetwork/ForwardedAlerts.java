package mcptt.client.onnetwork;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mcptt.core.call.AlertGateway;
import org.jspecify.annotations.Nullable;

/** The SOS calls that this client has taken on. They outlast its connections. */
public final class ForwardedAlerts implements AlertGateway {
    private final Map<Alert, Runnable> unanswered = new LinkedHashMap<>();
    private @Nullable Alerts outlet;

    @Override
    public boolean isInService() {
        return outlet != null;
    }

    @Override
    public void raise(Alert alert, Runnable onAccepted) {
        if (unanswered.putIfAbsent(alert, onAccepted) == null) {
            send(alert);
        }
    }

    void setOutlet(@Nullable Alerts alerts) {
        outlet = alerts;
        List.copyOf(unanswered.keySet()).forEach(this::send);
    }

    private void send(Alert alert) {
        if (outlet != null) {
            outlet.forward(alert, accepted -> {
                Runnable onAccepted = unanswered.remove(alert);
                if (accepted && onAccepted != null) {
                    onAccepted.run();
                }
            });
        }
    }
}
