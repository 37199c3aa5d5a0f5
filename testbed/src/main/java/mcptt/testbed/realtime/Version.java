package mcptt.testbed.realtime;

import mcptt.testbed.settings.Resources;

/** The program's version. All processes of a run must have the same, since what they exchange is internal. */
public final class Version {
    public static final String NUMBER = Resources.text("/mcptt-version.txt").strip();

    private Version() {}
}
