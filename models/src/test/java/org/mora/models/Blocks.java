package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BlockProgram.Stage;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** Drives a block program the way its contract says. */
final class Blocks {
    private static final int PATHS = 11;
    private static final double NOW = 2.25;

    private Blocks() {}

    /** Every path's whole course. */
    interface Course {
        double at(int path, int variable, double time);
    }

    static void assertAgreeWithKernels(Probe probe, Course course) {
        BoundModel model = probe.model();
        Layout layout = probe.layout();
        BlockProgram program = model.equations().blockProgram(model.settings());
        double[] arguments = probe.at(Quantity.ARGUMENTS, layout.arguments().size(), NOW, model.start(0));
        double[][] registers = signals(program, model.dimension(), course, NOW);
        Set<Integer> filled =
                new HashSet<>(IntStream.range(0, model.dimension()).boxed().toList());
        for (BlockProgram.Memory memory : program.memories()) {
            double time = memory.reach() == Layout.Reach.CONSTANT
                    ? NOW - model.lags()[memory.lag()]
                    : arguments[memory.lag()];
            registers[memory.target()] = signals(program, model.dimension(), course, time)[memory.source()];
            filled.add(memory.target());
        }
        List<Stage> stages = List.of(Stage.DRIFT, Stage.NOISE, Stage.LIMITED);
        stages.forEach(stage -> program.run(stage, NOW, registers, PATHS));
        for (Stage stage : stages) {
            int[] outputs = program.outputs(stage);
            assertThat(Arrays.stream(outputs).filter(filled::contains)).isEmpty();
            for (int path : IntStream.range(0, PATHS).toArray()) {
                double[] x = IntStream.range(0, model.dimension())
                        .mapToDouble(i -> course.at(path, i, NOW))
                        .toArray();
                Past past =
                        (tap, time) -> course.at(path, layout.taps().get(tap).variable(), time);
                double[] expected = probe.evaluate(Quantity.valueOf(stage.name()), 0, past, outputs.length, NOW, x);
                for (int k = 0; k < outputs.length; k++) {
                    assertThat(registers[outputs[k]][path])
                            .as("%s %d of path %d", stage, k, path)
                            .isCloseTo(
                                    expected[k],
                                    within(Double.isFinite(expected[k]) ? 1e-11 * (1 + Math.abs(expected[k])) : 0));
                }
            }
        }
    }

    /** A formula of x and y for each pair of values. */
    static double[] evaluate(String formula, double[] x, double[] y) {
        BoundModel model =
                Probe.of("state x = 1, y = 1; y' = 0; x' = " + formula).model();
        BlockProgram program = model.equations().blockProgram(model.settings());
        double[][] registers = new double[program.registers()][x.length];
        registers[0] = x;
        registers[1] = y;
        program.run(Stage.SIGNALS, 0, registers, x.length);
        program.run(Stage.DRIFT, 0, registers, x.length);
        return registers[program.outputs(Stage.DRIFT)[0]];
    }

    private static double[][] signals(BlockProgram program, int dimension, Course course, double time) {
        double[][] registers = new double[program.registers()][PATHS];
        for (int i = 0; i < registers.length; i++) {
            int variable = i;
            Arrays.setAll(registers[i], path -> variable < dimension ? course.at(path, variable, time) : Double.NaN);
        }
        program.run(Stage.SIGNALS, time, registers, PATHS);
        return registers;
    }
}
