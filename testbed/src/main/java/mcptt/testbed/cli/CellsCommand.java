package mcptt.testbed.cli;

import java.util.concurrent.Callable;
import mcptt.core.random.Seed;
import mcptt.testbed.study.cells.Area;
import mcptt.testbed.study.cells.CellStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "cells",
        description = "Compares ways to select a cell, on an APCO25 system with a channel for each group.")
final class CellsCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--area", paramLabel = "KIND", description = "urban, suburban or rural. Default: urban.")
    Area area = Area.URBAN;

    @Mixin
    StudyCommand.Repeats repeats = new StudyCommand.Repeats(20);

    CellsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        CellStudy study = new CellStudy(area, repeats.runs(), new Seed(repeats.seed));
        return study.run(repeats.files("cells"), terminal.stop()::isDone, terminal.out(), terminal.err())
                ? Main.DONE
                : Main.INTERRUPTED;
    }
}
