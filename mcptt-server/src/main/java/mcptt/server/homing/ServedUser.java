package mcptt.server.homing;

import mcptt.core.sip.Dialog;

/** A user as a controlling function sees them, through their participating function. */
public interface ServedUser {
    String id();

    /** The highest floor priority that the user may have. */
    int priority();

    /** Makes a dialog in which to invite the user's client. */
    Dialog newDialog();
}
