package org.mora.models.internal.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Puts the instructions of all stages in order, cuts them into loops and gives their results registers. */
final class Schedule {
    final List<List<Call>> stages = new ArrayList<>();
    private final List<Value> program = new ArrayList<>();
    private final Map<Value, Integer> lastUses = new HashMap<>();
    private final Map<Value, Integer> registers = new HashMap<>();
    private final Map<String, Loop> compiled = new HashMap<>();
    private final Deque<Integer> free = new ArrayDeque<>();
    private int registerCount;

    /** A loop, and what it works on. */
    record Call(Loop loop, int[] operands) {}

    /** Each output is an instruction, and gets a register that nothing else uses. */
    Schedule(List<List<Value>> outputs, int inputRegisters) {
        registerCount = inputRegisters;
        int[] ends = new int[outputs.size() + 1];
        Set<Value> placed = new HashSet<>();
        for (int stage = 0; stage < outputs.size(); stage++) {
            for (Value output : outputs.get(stage)) {
                append(output, placed);
            }
            ends[stage + 1] = program.size();
        }
        for (List<Value> stage : outputs) {
            for (Value output : stage) {
                lastUses.put(output, Integer.MAX_VALUE);
                registers.computeIfAbsent(output, key -> registerCount++);
            }
        }
        for (int stage = 0; stage < outputs.size(); stage++) {
            List<Call> calls = new ArrayList<>();
            int end = ends[stage];
            for (FusedLoop loop : FusedLoop.cut(program, ends[stage], ends[stage + 1], this::lastUse)) {
                end += loop.instructions.size();
                calls.add(call(loop, end));
            }
            stages.add(calls);
        }
    }

    int registerCount() {
        return registerCount;
    }

    int register(Value value) {
        return value.isGiven() ? value.index : Objects.requireNonNull(registers.get(value));
    }

    private int lastUse(Value value) {
        return Objects.requireNonNull(lastUses.get(value));
    }

    /** Depth first, which keeps few values alive and so the block in the fastest cache. */
    private void append(Value output, Set<Value> placed) {
        Deque<Value> pending = new ArrayDeque<>(List.of(output));
        while (!pending.isEmpty()) {
            Value value = pending.peek();
            Value missing = null;
            for (Value argument : value.arguments) {
                if (!argument.isGiven()
                        && !placed.contains(argument)
                        && (missing == null || argument.depth > missing.depth)) {
                    missing = argument;
                }
            }
            if (missing != null) {
                pending.push(missing);
            } else if (placed.add(pending.pop())) {
                for (Value argument : value.arguments) {
                    lastUses.put(argument, program.size());
                }
                program.add(value);
            }
        }
    }

    private Call call(FusedLoop loop, int end) {
        int[] operands = operands(loop, end);
        Value first = loop.instructions.get(0);
        if (first.repair == null) {
            return new Call(compiled.computeIfAbsent(loop.shape(), shape -> LoopCompiler.compile(loop)), operands);
        }
        int[] arguments = new int[first.arguments.size() + 1];
        Arrays.setAll(arguments, k -> {
            Value value = k < first.arguments.size() ? first.arguments.get(k) : first;
            return value.kind == Value.Kind.SCALAR ? ~value.index : register(value);
        });
        return new Call(first.repair, arguments);
    }

    private int[] operands(FusedLoop loop, int end) {
        int[] operands = new int[loop.reads.size() + loop.writes.size()];
        int count = 0;
        for (Value read : loop.reads) {
            operands[count++] = register(read);
        }
        // The first argument's register is taken first, so that a repair works in place.
        for (int k = count - 1; k >= 0; k--) {
            if (!loop.reads.get(k).isGiven() && lastUse(loop.reads.get(k)) < end) {
                free.push(operands[k]);
            }
        }
        for (Value write : loop.writes) {
            operands[count++] = registers.computeIfAbsent(write, key -> free.isEmpty() ? registerCount++ : free.pop());
        }
        return operands;
    }
}
