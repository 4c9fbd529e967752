package org.mora.models.internal.compile;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Tape;
import org.mora.models.internal.meaning.Formulas;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BlockProgram.Stage;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Quantity;

/** A model's loops, ready to be given its parameters. Thread-safe. */
final class BlockPlan {
    static final Needs NEEDS = Needs.refusing(
            "blocks of paths need continuous time, no integrals or past derivatives, and delays that no variable changes",
            Feature.DISCRETE_TIME,
            Feature.PAST_RATE,
            Feature.DISTRIBUTED_DELAY,
            Feature.STATE_DEPENDENT_DELAY);

    private final List<BlockProgram.Memory> memories;
    private final Map<Stage, int[]> outputs = new EnumMap<>(Stage.class);
    private final Map<Stage, List<Schedule.Call>> calls = new EnumMap<>(Stage.class);
    private final int registerCount;
    private final Tape tape;
    private final int[] scalarSlots;
    private final boolean readsTime;

    BlockPlan(Formulas model) {
        Layout layout = model.layout();

        List<List<Node>> formulas = new ArrayList<>();
        for (Quantity quantity : List.of(Quantity.DRIFT, Quantity.NOISE, Quantity.LIMITED)) {
            formulas.add(model.formulas(quantity, 0));
        }
        Signals signals =
                new Signals(model, formulas.stream().flatMap(List::stream).toList());
        List<Node> delayed = List.copyOf(signals.sources.keySet());
        formulas.add(0, List.copyOf(signals.sources.values()));

        int n = layout.dimension();
        Lowering lowering = new Lowering(model.graph());
        for (int i = 0; i < n + delayed.size(); i++) {
            lowering.supply(i < n ? model.graph().input(Op.VARIABLE, i) : delayed.get(i - n), i);
        }
        List<List<Value>> results = results(formulas, lowering);
        Schedule schedule = new Schedule(results, n + delayed.size());
        List<Stage> stages = List.of(Stage.values());
        for (int stage = 0; stage < stages.size(); stage++) {
            outputs.put(
                    stages.get(stage),
                    results.get(stage).stream().mapToInt(schedule::register).toArray());
            calls.put(stages.get(stage), schedule.stages.get(stage));
        }
        memories = IntStream.range(0, delayed.size())
                .mapToObj(k -> {
                    Layout.Tap tap = signals.tap(delayed.get(k));
                    return new BlockProgram.Memory(
                            schedule.register(results.get(0).get(k)), tap.lag(), tap.reach(), n + k);
                })
                .toList();
        registerCount = schedule.registerCount();
        tape = new Tape(lowering.scalars);
        scalarSlots = tape.slots(lowering.scalars);
        readsTime = lowering.scalars.stream().anyMatch(scalar -> !scalar.isFixed());
    }

    /** Each thread needs its own. */
    BlockProgram program(double[] settings) {
        return new Program(settings.clone());
    }

    /** Copies whatever would otherwise leave an output in a register that belongs to an input or a signal. */
    private static List<List<Value>> results(List<List<Node>> formulas, Lowering lowering) {
        List<List<Value>> results = new ArrayList<>();
        Set<Value> signals = new HashSet<>();
        for (List<Node> stage : formulas) {
            Map<Value, Value> copies = new HashMap<>();
            results.add(lowering.lower(stage).stream()
                    .map(value -> value.isGiven() || signals.contains(value)
                            ? copies.computeIfAbsent(value, Value::copy)
                            : value)
                    .toList());
            if (results.size() == 1) {
                signals.addAll(results.get(0));
            }
        }
        return results;
    }

    private final class Program implements BlockProgram {
        private final double[] settings;
        private final double[] values = new double[tape.length()];
        private final double[] scalars = new double[scalarSlots.length];
        private double time;

        Program(double[] settings) {
            this.settings = settings;
            computeScalars();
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
            return Objects.requireNonNull(outputs.get(stage)).clone();
        }

        @Override
        public void run(Stage stage, double t, double[][] registers, int paths) {
            if (readsTime && t != time) {
                time = t;
                computeScalars();
            }
            List<Schedule.Call> loops = Objects.requireNonNull(calls.get(stage));
            for (int k = 0; k < loops.size(); k++) {
                Schedule.Call call = loops.get(k);
                call.loop().run(registers, scalars, call.operands(), paths);
            }
        }

        private void computeScalars() {
            tape.run(settings, time, values, values);
            for (int k = 0; k < scalars.length; k++) {
                scalars[k] = values[scalarSlots[k]];
            }
        }
    }
}
