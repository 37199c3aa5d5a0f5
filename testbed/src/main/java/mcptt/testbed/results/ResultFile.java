package mcptt.testbed.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import mcptt.core.trace.Topic;
import mcptt.testbed.settings.BadInputException;

/** The files of a run, with the columns of those that are tables. */
public enum ResultFile {
    ACCESS_TIME("access-time.csv", "time_s,ue,group,result,latency_s"),
    TALK_SPURTS("talk-spurts.csv", "time_s,talker,listener,group,frames_sent,frames_heard,mouth_to_ear_s"),
    MESSAGES("messages.csv", "time_s,node,direction,bytes,message"),
    STATES("states.csv", "time_s,node,machine,from,to,event"),
    DROPS("drops.csv", "time_s,from,to,reason"),
    EVENTS("events.csv", "time_s,ue,call,event,detail"),
    JOURNEYS("journeys.csv", "time_s,from,to,message,ended_s,waiting_s,core_s,loss"),
    ROUTES("routes.csv", "time_s,ue,to,path,connectivity,timeliness,trust"),
    FORWARDING("forwarding.csv", "time_s,ue,forwarded,withheld"),
    CELLS("cells.csv", "time_s,ue,cell"),
    RELAYS("relays.csv", "time_s,ue,relay"),
    MODES("modes.csv", "time_s,ue,group,mode,interruption_s"),
    SOS("sos.csv", "time_s,ue,caller,reference,event"),
    ENERGY("energy.csv", "time_s,ue,used_j,charge"),
    ACCESS_PARTS("access-parts.csv", ""),
    CAPTURE("capture.pcapng", ""),
    SUMMARY("summary.json", ""),
    REPORT("report.html", "");

    private static final String AUDIO = "audio";

    private final String fileName;
    final String header;

    ResultFile(String fileName, String header) {
        this.fileName = fileName;
        this.header = header;
    }

    static ResultFile of(Topic topic) {
        return switch (topic) {
            case ROUTE -> ROUTES;
            case FORWARDED -> FORWARDING;
            case CELL -> CELLS;
            case RELAY -> RELAYS;
            case MODE -> MODES;
            case SOS -> SOS;
            case ENERGY -> ENERGY;
        };
    }

    /** The file's name without its ending. */
    public String stem() {
        return fileName.substring(0, fileName.indexOf('.'));
    }

    public boolean isWrittenLive() {
        return !header.isEmpty();
    }

    public Path in(Path folder) {
        return folder.resolve(fileName);
    }

    /** The path of what a UE heard. Its folder is made. */
    static Path recordingIn(Path folder, String ue) {
        try {
            return Files.createDirectories(folder.resolve(AUDIO)).resolve(ue + ".wav");
        } catch (IOException e) {
            throw BadInputException.of("cannot write results to " + folder.resolve(AUDIO), e);
        }
    }

    /** Makes the folder, and clears it of an earlier run's files so that two runs never mix. Other files stay. */
    public static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
            if (!Files.isWritable(folder)) {
                throw new AccessDeniedException(folder.toString());
            }
            deleteRecordings(folder);
            for (ResultFile file : values()) {
                Files.deleteIfExists(file.in(folder));
            }
        } catch (IOException e) {
            throw BadInputException.of("cannot write results to " + folder, e);
        }
    }

    /** Deletes the recordings that an earlier run's summary names, and no other sound. */
    private static void deleteRecordings(Path folder) throws IOException {
        if (!Files.isDirectory(folder.resolve(AUDIO)) || !Files.isRegularFile(SUMMARY.in(folder))) {
            return;
        }
        try {
            for (JsonNode ue :
                    new ObjectMapper().readTree(SUMMARY.in(folder).toFile()).at("/scenario/ues")) {
                if (ue.path("record").asBoolean() && !ue.path("name").asText().contains("/")) {
                    Files.deleteIfExists(
                            folder.resolve(AUDIO).resolve(ue.path("name").asText() + ".wav"));
                }
            }
        } catch (JsonProcessingException e) {
            // A summary that cannot be read names no recording.
        }
    }
}
