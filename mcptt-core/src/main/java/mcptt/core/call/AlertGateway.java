package mcptt.core.call;

import mcptt.core.xml.Location;

/** How an SOS that has reached coverage becomes an emergency alert. */
public interface AlertGateway {
    /**
     * An alert on somebody's behalf.
     *
     * @param reference the same for every copy of one SOS, so that the server raises it once
     */
    record Alert(String callerId, String groupId, String reference, Location location) {}

    boolean isInService();

    /** Keeps trying until a server has answered, and says so if that was to accept it. */
    void raise(Alert alert, Runnable onAccepted);
}
