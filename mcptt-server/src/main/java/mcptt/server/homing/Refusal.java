package mcptt.server.homing;

import mcptt.core.sip.Draft;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;

/** A reason to refuse a request: its SIP status, the warning of TS 24.379 4.4 if it has one, and any body. */
public record Refusal(int status, String warning, Enclosures content) {
    public static final Refusal AUTHORISATION_FAILED = of(403, "101 service authorisation failed");
    public static final Refusal TOO_MANY_AFFILIATIONS = of(486, "102 too many simultaneous affiliations");
    public static final Refusal TOO_MANY_GROUP_CALLS = of(486, "103 maximum simultaneous MCPTT group calls reached");
    public static final Refusal BROADCAST_NOT_WATCHED =
            of(480, "105 subscription not allowed in a broadcast group call");
    public static final Refusal PRIVATE_BARRED = of(403, "107 user not authorised to make private calls");
    public static final Refusal CHAT_BARRED = of(403, "108 user not authorised to make chat group calls");
    public static final Refusal PREARRANGED_BARRED = of(403, "109 user not authorised to make prearranged group calls");
    public static final Refusal DECLINED = of(480, "110 user declined the call invitation");
    public static final Refusal NO_SUCH_GROUP = of(404, "113 group document does not exist");
    public static final Refusal NOT_A_MEMBER = of(403, "116 user is not part of the MCPTT group");
    public static final Refusal GROUP_IS_PREARRANGED =
            of(404, "117 the group identity indicated in the request is a prearranged group");
    public static final Refusal GROUP_IS_CHAT =
            of(404, "118 the group identity indicated in the request is a chat group");
    public static final Refusal MAY_NOT_START = of(403, "119 user is not authorised to initiate the group call");
    public static final Refusal NOT_AFFILIATED = of(403, "120 user is not affiliated to this group");
    public static final Refusal CALL_FULL = of(486, "122 too many participants");
    public static final Refusal TOO_MANY_PRIVATE_CALLS = of(486, "124 maximum number of private calls reached");
    public static final Refusal CALLED_USER_BARRED = of(403, "127 user not authorised to be called in private call");
    public static final Refusal MAY_NOT_WATCH = of(403, "138 subscription of conference events not allowed");
    public static final Refusal USER_UNKNOWN = of(404, "141 user unknown to the participating function");
    public static final Refusal MAY_NOT_FORCE = of(403, "143 not authorised to force auto answer");
    public static final Refusal CALLED_PARTY_UNCLEAR = of(403, "145 unable to determine called party");
    public static final Refusal CONTRADICTION = of(403, "150 invalid combinations of data received in MIME body");
    public static final Refusal NOBODY_MAY_BE_CALLED =
            of(403, "153 user not authorised to call any of the users requested in the first-to-answer call");
    public static final Refusal FIRST_TO_ANSWER_BARRED =
            of(403, "156 user not authorised to originate a first-to-answer call");

    public static final Refusal NO_SUCH_CALL = of(404, "there is no such call");
    public static final Refusal NO_SUCH_USER = of(404, "the called user does not exist");
    public static final Refusal UNREACHABLE = of(480, "nobody else could be reached");
    public static final Refusal BUSY = of(486, "the called user is busy");
    public static final Refusal SESSION_IN_USE = of(486, "the pre-established session is in use");
    public static final Refusal UNUSABLE_MEDIA =
            of(488, "the call needs AMR-WB, and floor control unless it is private");
    public static final Refusal NO_MEDIA_PORTS = of(503, "no media ports are free");
    public static final Refusal NOT_AUTHENTIC = of(403, "wrong user or password");
    public static final Refusal OTHER_PROTECTION =
            of(488, "the call needs the same encryption and voice format as the server has for it");
    public static final Refusal TOO_MANY_REQUESTS = later("too many requests from this source");
    public static final Refusal OVERLOADED = later("the server takes only emergency calls for now");
    public static final Refusal SHUTTING_DOWN = of(503, "the server is shutting down");

    /** Refuses to raise or cancel something, with a body that says how it stands. */
    public static Refusal stillStanding(Item indication, boolean value, String reason) {
        return new Refusal(
                403,
                "100 function not allowed due to " + reason,
                Enclosures.of(McpttInfo.EMPTY.with(indication, value).toBody()));
    }

    public static Refusal notAuthorised(String cause) {
        return of(403, AUTHORISATION_FAILED.warning + ": " + cause);
    }

    /** What a caller is told of the called user's failure. */
    public static Refusal after(SipMessage response) {
        if (response.status() == 603 || response.warning().startsWith("110")) {
            return DECLINED;
        }
        return response.status() == 486 || response.status() == 600
                ? BUSY
                : response.status() == 488 ? UNUSABLE_MEDIA : UNREACHABLE;
    }

    public void answer(ServerTransaction transaction) {
        transaction.answer(responseTo(transaction));
    }

    /** Answers without keeping the transaction. */
    public void dismiss(ServerTransaction transaction) {
        transaction.dismiss(responseTo(transaction));
    }

    private Draft responseTo(ServerTransaction transaction) {
        return transaction.response(status).enclose(transaction.warning(warning).and(content));
    }

    private static Refusal later(String warning) {
        return new Refusal(503, warning, Enclosures.NONE.with("Retry-After", 2));
    }

    private static Refusal of(int status, String warning) {
        return new Refusal(status, warning, Enclosures.NONE);
    }
}
