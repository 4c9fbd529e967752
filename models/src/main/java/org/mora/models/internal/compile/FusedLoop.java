package org.mora.models.internal.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.mora.models.internal.graph.Op;

/** Instructions that share one loop over the paths. */
final class FusedLoop {
    /** In nodes of the JIT's graph. JDK 17 stops unrolling, and so vectorising, at about 48. */
    private static final int LARGEST_LOOP = 42;

    private static final int NODES_PER_ARRAY = 5;
    /** Longer chains of arithmetic wait on themselves, and gain nothing from sharing a loop. */
    private static final int LONGEST_VECTOR = 20;

    private static final int LONGEST_SERIAL = 8;
    /** So few cheap instructions between serial ones are not worth a loop of their own. */
    private static final int LONGEST_BRIDGE = 2;

    final List<Value> instructions;
    /** The values that come from outside the loop, scalars included. */
    final List<Value> reads = new ArrayList<>();
    /** The values that are needed after it. */
    final List<Value> writes = new ArrayList<>();

    private FusedLoop(List<Value> instructions, ToIntFunction<Value> lastUse, int end) {
        this.instructions = instructions;
        for (Value instruction : instructions) {
            for (Value argument : instruction.arguments) {
                if (!instructions.contains(argument) && !reads.contains(argument)) {
                    reads.add(argument);
                }
            }
            if (lastUse.applyAsInt(instruction) >= end) {
                writes.add(instruction);
            }
        }
    }

    /**
     * Cuts a stretch of a program into loops.
     *
     * @param lastUse the position in the program of the last instruction that needs a value
     */
    static List<FusedLoop> cut(List<Value> program, int from, int to, ToIntFunction<Value> lastUse) {
        List<FusedLoop> loops = new ArrayList<>();
        for (int start = from; start < to; ) {
            int end =
                    switch (program.get(start).kind) {
                        case VECTOR -> vectorEnd(program, start, to, lastUse);
                        case SERIAL -> serialEnd(program, start, to);
                        default -> start + 1;
                    };
            loops.add(new FusedLoop(program.subList(start, end), lastUse, end));
            start = end;
        }
        return loops;
    }

    private static int serialEnd(List<Value> program, int start, int to) {
        int end = start + 1;
        for (int next = end; next < Math.min(to, start + LONGEST_SERIAL) && next - end <= LONGEST_BRIDGE; next++) {
            Value instruction = program.get(next);
            if (instruction.kind == Value.Kind.SERIAL) {
                end = next + 1;
            } else if (instruction.operator == null || instruction.operator == Op.DIVIDE) {
                break;
            }
        }
        return end;
    }

    private static int vectorEnd(List<Value> program, int start, int to, ToIntFunction<Value> lastUse) {
        int end = start + 1;
        for (int next = end;
                next < Math.min(to, start + LONGEST_VECTOR) && program.get(next).kind == Value.Kind.VECTOR;
                next++) {
            if (new FusedLoop(program.subList(start, next + 1), lastUse, next + 1).size() <= LARGEST_LOOP) {
                end = next + 1;
            }
        }
        return end;
    }

    private int size() {
        int arrays = writes.size();
        for (Value read : reads) {
            arrays += read.kind == Value.Kind.SCALAR ? 0 : 1;
        }
        return instructions.size() + NODES_PER_ARRAY * arrays;
    }

    /** Equal for loops that differ only in their registers and scalars, and so can share their code. */
    String shape() {
        StringBuilder shape = new StringBuilder();
        for (Value read : reads) {
            shape.append(read.kind == Value.Kind.SCALAR ? 's' : 'r');
        }
        for (Value instruction : instructions) {
            shape.append(writes.contains(instruction) ? " !" : " ").append(instruction.method);
            for (Value argument : instruction.arguments) {
                shape.append(',').append(position(argument));
            }
        }
        return shape.toString();
    }

    /** A value's place among the reads and then the instructions. */
    int position(Value value) {
        int read = reads.indexOf(value);
        return read >= 0 ? read : reads.size() + instructions.indexOf(value);
    }
}
