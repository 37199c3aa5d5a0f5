package mcptt.relay.sos;

/** What an SOS protocol knows of its UE. */
public interface Phone {
    int address();

    /** Whether its uplink reaches a server. */
    boolean isCovered();

    /** The signal of the strongest cell, or negative infinity if none is heard. */
    double cellDbm();

    /** What is left of its battery, from 0 to 1. */
    double charge();

    /** 1 / (1 + the error of its position in metres). */
    double locationAccuracy();

    /** Metres east and north. */
    double[] position();

    /** Its ways to send. */
    interface Outlets {
        void broadcast(SosMessage message);

        void uplink(Sos sos);
    }
}
