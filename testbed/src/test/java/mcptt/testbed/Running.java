package mcptt.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;

/** A process that a test has started. */
record Running(Process process, Output output) {
    Running type(String... commands) throws IOException {
        process.getOutputStream().write((String.join("\n", commands) + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
        return this;
    }

    int finish() throws IOException, InterruptedException {
        process.getOutputStream().close();
        return process.waitFor();
    }

    void assertEndsWell() throws IOException, InterruptedException {
        assertThat(finish()).as(output.all()).isZero();
    }
}
