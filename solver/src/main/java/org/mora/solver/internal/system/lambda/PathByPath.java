package org.mora.solver.internal.system.lambda;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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
    private final Map<Stage, Call> calls = new EnumMap<>(Stage.class);
    private final double[] inputs;
    private final double[] values;
    private final Past past;
    private int registerCount;

    private record Call(Kernel kernel, int[] targets) {}

    PathByPath(BoundModel model) {
        Layout layout = model.layout();
        n = layout.dimension();
        registerCount = 2 * n;
        for (Layout.Tap tap : layout.taps()) {
            memories.add(new Memory(n + tap.variable(), tap.lag(), tap.reach(), registerCount++));
        }
        add(Stage.DRIFT, model.kernel(Quantity.DRIFT), n);
        add(Stage.NOISE, model.kernel(Quantity.NOISE), layout.noise().terms().size());
        add(Stage.LIMITED, model.kernel(Quantity.LIMITED), layout.limits().size());
        inputs = new double[n + memories.size()];
        values = new double[registerCount];
        past = (tap, time) -> inputs[n + tap];
    }

    private void add(Stage stage, Kernel kernel, int count) {
        calls.put(
                stage,
                new Call(
                        kernel,
                        IntStream.range(registerCount, registerCount + count).toArray()));
        registerCount += count;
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
        Call call = calls.get(stage);
        return call == null ? new int[0] : call.targets();
    }

    @Override
    public void run(Stage stage, double t, double[][] registers, int paths) {
        Call call = calls.get(stage);
        if (call == null) {
            // The signals are the variables themselves.
            for (int i = 0; i < n; i++) {
                System.arraycopy(registers[i], 0, registers[n + i], 0, paths);
            }
            return;
        }
        int[] targets = call.targets();
        for (int path = 0; path < paths; path++) {
            for (int i = 0; i < inputs.length; i++) {
                inputs[i] = registers[i < n ? i : n + i][path];
            }
            call.kernel().evaluate(t, inputs, past, values);
            for (int k = 0; k < targets.length; k++) {
                registers[targets[k]][path] = values[k];
            }
        }
    }
}
