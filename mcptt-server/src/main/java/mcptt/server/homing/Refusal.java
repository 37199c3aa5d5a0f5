package mcptt.server.homing;

import mcptt.core.sip.ServerTransaction;

/** Reasons to refuse a request, with their SIP status and the warning of TS 24.379 4.4. */
public enum Refusal {
    AUTHORISATION_FAILED(403, "101 service authorisation failed"),
    NO_SUCH_GROUP(404, "113 group document does not exist"),
    NOT_A_MEMBER(403, "116 user is not part of the MCPTT group"),
    GROUP_IS_PREARRANGED(404, "117 the group identity indicated in the request is a prearranged group"),
    NOT_AFFILIATED(403, "120 user is not affiliated to this group"),
    PRIVATE_CALL(403, "107 user not authorised to make private calls"),
    USER_UNKNOWN(404, "141 user unknown to the participating function"),
    UNUSABLE_MEDIA(488, "the offer needs floor control, and AMR-WB in the packing of the call"),
    NOBODY_ANSWERED(480, "no other member could be reached"),
    NO_MEDIA_PORTS(503, "no media ports are free");

    private final int status;
    private final String warning;

    Refusal(int status, String warning) {
        this.status = status;
        this.warning = warning;
    }

    public void answer(ServerTransaction transaction) {
        transaction.refuse(status, warning);
    }
}
