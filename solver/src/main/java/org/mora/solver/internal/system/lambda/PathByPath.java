package org.mora.solver.internal.system.lambda;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** A block program that calls a model's kernels once for each path. Registers: variables, their copies, taps, outputs. */
final class PathByPath implements BlockProgram {
    private final int n;
    private final List<Memory> memories = new ArrayList<>();
    private final Kernel[] kernels;
    private final int[][] outputs = new int[Stage.values().length][];
    private final int registerCount;
    private final double[] inputs;
    private final double[] values;
    private final Past past;

    PathByPath(BoundModel model) {
        Layout layout = model.layout();
        n = layout.dimension();
        int taps = layout.taps().size();
        for (int tap = 0; tap < taps; tap++) {
            Layout.Tap read = layout.taps().get(tap);
            memories.add(new Memory(n + read.variable(), read.lag(), read.reach(), 2 * n + tap));
        }
        kernels =
                new Kernel[] {model.kernel(Quantity.DRIFT), model.kernel(Quantity.NOISE), model.kernel(Quantity.LIMITED)
                };
        int[] counts = {0, n, layout.noise().terms().size(), layout.limits().size()};
        int next = 2 * n + taps;
        for (int stage = 0; stage < counts.length; stage++) {
            outputs[stage] = IntStream.range(next, next + counts[stage]).toArray();
            next += counts[stage];
        }
        registerCount = next;
        double[] all = new double[n + taps];
        inputs = all;
        values = new double[next];
        past = (tap, time) -> all[all.length - taps + tap];
    }

    @Override
    public int registers() {
        return registerCount;
    }

    @Override
    public List<Memory> memories() {
        return memories;
    }

    @Override
    public int[] outputs(Stage stage) {
        return outputs[index(stage)];
    }

    @Override
    public void run(Stage stage, double t, double[][] registers, int paths) {
        if (stage == Stage.SIGNALS) {
            for (int i = 0; i < n; i++) {
                System.arraycopy(registers[i], 0, registers[n + i], 0, paths);
            }
            return;
        }
        int[] targets = outputs(stage);
        for (int path = 0; path < paths; path++) {
            for (int i = 0; i < inputs.length; i++) {
                inputs[i] = registers[i < n ? i : n + i][path];
            }
            kernels[index(stage) - 1].evaluate(t, inputs, past, values);
            for (int k = 0; k < targets.length; k++) {
                registers[targets[k]][path] = values[k];
            }
        }
    }

    private static int index(Stage stage) {
        return switch (stage) {
            case SIGNALS -> 0;
            case DRIFT -> 1;
            case NOISE -> 2;
            case LIMITED -> 3;
        };
    }
}
