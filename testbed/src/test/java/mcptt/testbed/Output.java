package mcptt.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;

/** What a process prints, for a test to wait on. */
final class Output {
    private final StringBuilder text = new StringBuilder();
    private boolean ended;

    static Output of(Process process) {
        Output output = new Output();
        new Thread(() -> {
                    try {
                        process.inputReader(UTF_8).lines().forEach(line -> output.add(line + "\n"));
                    } finally {
                        output.end();
                    }
                })
                .start();
        return output;
    }

    synchronized void add(String more) {
        text.append(more);
        notifyAll();
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    /** Waits until something matches, and returns it. */
    synchronized String await(String regex) throws InterruptedException {
        Pattern pattern = Pattern.compile(regex);
        while (!pattern.matcher(text).find()) {
            assertThat(ended)
                    .as("the output ended without '%s':%n%s", regex, text)
                    .isFalse();
            wait();
        }
        return pattern.matcher(text).results().findFirst().orElseThrow().group();
    }

    synchronized String all() throws InterruptedException {
        while (!ended) {
            wait();
        }
        return text.toString();
    }
}
