package mcptt.testbed.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mcptt.client.line.Notice;
import mcptt.core.net.PlainText;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.completer.StringsCompleter;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** An operator who is a person at a terminal, with line editing, and news printed above the prompt. */
public final class Prompt implements Operator {
    private final Terminal terminal;
    private final LineReader reader;

    private Prompt(Terminal terminal) {
        this.terminal = terminal;
        this.reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .completer(new StringsCompleter(Commands.names()))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
        reader.printAbove("Enter keys up, and Enter again keys down. 'help' lists the commands.");
    }

    /** Takes over the process's terminal, if it has one. */
    public static Optional<Prompt> open() {
        try {
            return Optional.of(new Prompt(
                    TerminalBuilder.builder().system(true).dumb(false).build()));
        } catch (IOException | IllegalStateException e) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<String> nextCommand(String selectedCall) {
        try {
            return Optional.of(reader.readLine(PlainText.of(selectedCall).replace("%", "%%") + "> "));
        } catch (EndOfFileException | UserInterruptException e) {
            return Optional.empty();
        }
    }

    @Override
    public boolean isScript() {
        return false;
    }

    @Override
    public void tell(double seconds, Notice notice) {
        AttributedStyle style = switch (notice.kind()) {
            case ALERT, URGENCY -> AttributedStyle.BOLD.foreground(AttributedStyle.RED);
            case GRANTED, OFFERED, INCOMING -> AttributedStyle.BOLD.foreground(AttributedStyle.GREEN);
            case DENIED, REVOKED, FAILED, REFUSED, NO_SERVICE, ERROR ->
                AttributedStyle.DEFAULT.foreground(AttributedStyle.YELLOW);
            default -> AttributedStyle.DEFAULT;
        };
        if (notice.kind() != Notice.Kind.RECEPTION || !notice.values().get(0).equals(0)) {
            reader.printAbove(new AttributedString(
                    PlainText.of((notice.call().isEmpty() ? "" : "[" + notice.call() + "] ") + notice.sentence()),
                    style));
        }
    }

    @Override
    public void list(List<LineView> lines) {
        if (lines.isEmpty()) {
            reader.printAbove("There are no groups. 'affiliate GROUP' adds one.");
        }
        for (LineView line : lines) {
            reader.printAbove(PlainText.of("%s %-20s %-15s %-8s %s"
                    .formatted(
                            line.selected() ? "*" : " ",
                            line.name(),
                            line.affiliated() ? "affiliated" : "",
                            line.state(),
                            line.urgency())));
        }
    }

    @Override
    public void help(Map<String, String> meanings) {
        meanings.forEach((command, meaning) -> reader.printAbove("%-22s %s".formatted(command, meaning)));
        reader.printAbove(
                "A command is for the selected call, unless it names a GROUP or one or more @USERs. A private call");
        reader.printAbove(
                "also takes 'direct', 'manual', 'forced' and 'no-floor-control', as in: call @engine-2 manual");
    }

    @Override
    public void close() {
        try {
            terminal.close();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot restore the terminal", e);
        }
    }
}
