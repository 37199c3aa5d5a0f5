package mcptt.testbed.results;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import mcptt.testbed.settings.BadInputException;

/** The files of a run, with the columns of those that are tables. */
public enum ResultFile {
    ACCESS_TIME("access-time.csv", "time_s,ue,group,result,latency_s"),
    TALK_SPURTS("talk-spurts.csv", "time_s,talker,listener,group,frames_sent,frames_heard,mouth_to_ear_s"),
    MESSAGES("messages.csv", "time_s,node,direction,bytes,message"),
    STATES("states.csv", "time_s,node,machine,from,to,event"),
    DROPS("drops.csv", "time_s,from,to,reason"),
    CAPTURE("capture.pcapng", ""),
    SUMMARY("summary.json", ""),
    REPORT("report.html", "");

    private final String fileName;
    final String header;

    ResultFile(String fileName, String header) {
        this.fileName = fileName;
        this.header = header;
    }

    public Path in(Path folder) {
        return folder.resolve(fileName);
    }

    /** Makes the folder, and clears it of an earlier run's files so that two runs never mix. Other files stay. */
    public static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
            if (!Files.isWritable(folder)) {
                throw new AccessDeniedException(folder.toString());
            }
            for (ResultFile file : values()) {
                Files.deleteIfExists(file.in(folder));
            }
        } catch (IOException e) {
            throw BadInputException.of("cannot write results to " + folder, e);
        }
    }
}
