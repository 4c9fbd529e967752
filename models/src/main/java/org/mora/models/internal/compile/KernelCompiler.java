package org.mora.models.internal.compile;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Tape;
import org.mora.models.internal.graph.Walk;
import org.mora.models.internal.meaning.Formulas;
import org.mora.models.internal.meaning.Wiring;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Past;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Compiles formulas to straight-line bytecode, in methods that are short enough for the JIT to accept. */
final class KernelCompiler {
    /** A step takes under 45 bytes, and HotSpot leaves methods above 8000 to its interpreter. */
    private static final int STEPS_PER_METHOD = 160;
    /** Keeps a class's constant pool far below its limit. */
    private static final int METHODS_PER_CLASS = 40;

    private static final String NAME = "org/mora/models/internal/compile/ModelKernel";
    private static final String PARENT = Bytecode.name(GeneratedKernel.class);
    private static final String PAST_TYPE = Bytecode.name(Past.class);
    private static final String EVALUATE = "(D[DLorg/mora/solver/internal/system/Past;[D)V";
    private static final int TIME = 1;
    private static final int STATE = 3;
    private static final int PAST = 4;
    private static final int OUT = 5;
    private static final int SLOTS = 6;

    private final Wiring wiring;
    private final int dimension;
    private final int integral;
    private final boolean watched;
    private final List<Step> steps = new ArrayList<>();
    private final Map<Node, Integer> slots = new HashMap<>();
    private final Map<Node, Integer> locals = new HashMap<>();

    /** Computes a node or, if the position is not negative, writes it out. */
    private record Step(Node node, int position) {}

    /**
     * Prepares to compile one quantity.
     *
     * @param integral whose integrand it is, or {@link Wiring#OUTSIDE}
     * @param watched whether its switches pass through {@link Past#side}
     */
    KernelCompiler(Formulas model, int integral, boolean watched) {
        this.wiring = model.wiring();
        this.dimension = model.layout().dimension();
        this.integral = integral;
        this.watched = watched;
    }

    KernelMaker compile(Formulas.Outputs outputs) {
        List<Node> fixed = new ArrayList<>();
        for (Node node : Walk.evaluated(outputs.formulas())) {
            if (!node.isFixed()) {
                steps.add(new Step(node, -1));
            } else if (node.op() != Op.CONSTANT) {
                fixed.add(node);
            }
        }
        // Nothing is written before all is read, so a caller may pass one array as both state and output.
        for (int i = 0; i < outputs.positions().length; i++) {
            steps.add(new Step(outputs.formulas().get(i), outputs.positions()[i]));
        }
        Tape tape = new Tape(fixed);
        for (Node node : fixed) {
            slots.put(node, tape.slot(node));
        }
        int slotCount = assignSlots(tape.length());
        List<GeneratedKernel> classes = new ArrayList<>();
        for (int first = 0; first < steps.size(); first += STEPS_PER_METHOD * METHODS_PER_CLASS) {
            classes.add(define(first, Math.min(steps.size(), first + STEPS_PER_METHOD * METHODS_PER_CLASS)));
        }
        return maker(tape, slotCount, classes.toArray(new GeneratedKernel[0]));
    }

    private static KernelMaker maker(Tape tape, int slotCount, GeneratedKernel[] classes) {
        return settings -> {
            double[] values = new double[slotCount];
            tape.run(settings, 0, values, values);
            if (classes.length == 1) {
                return classes[0].using(values);
            }
            Kernel[] parts = new Kernel[classes.length];
            Arrays.setAll(parts, i -> classes[i].using(values));
            return (t, x, past, out) -> {
                for (Kernel part : parts) {
                    part.evaluate(t, x, past, out);
                }
            };
        };
    }

    /** Gives a slot to each value that is used outside the method that computes it. */
    private int assignSlots(int firstFree) {
        int next = firstFree;
        Map<Node, Integer> methods = new HashMap<>();
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            boolean writes = step.position() >= 0;
            for (int k = 0; k < (writes ? 1 : step.node().arity()); k++) {
                Node used = writes ? step.node() : step.node().argument(k);
                if (methods.getOrDefault(used, i / STEPS_PER_METHOD) != i / STEPS_PER_METHOD
                        && !slots.containsKey(used)) {
                    slots.put(used, next++);
                }
            }
            if (!writes) {
                methods.put(step.node(), i / STEPS_PER_METHOD);
            }
        }
        return next;
    }

    private GeneratedKernel define(int from, int to) {
        ClassWriter writer = Bytecode.subclass(NAME, GeneratedKernel.class);
        MethodVisitor fresh =
                writer.visitMethod(0, "fresh", "()Lorg/mora/models/internal/compile/GeneratedKernel;", null, null);
        fresh.visitTypeInsn(Opcodes.NEW, NAME);
        fresh.visitInsn(Opcodes.DUP);
        fresh.visitMethodInsn(Opcodes.INVOKESPECIAL, NAME, "<init>", "()V", false);
        Bytecode.finish(fresh, Opcodes.ARETURN);
        MethodVisitor evaluate = writer.visitMethod(Opcodes.ACC_PUBLIC, "evaluate", EVALUATE, null, null);
        if (to - from <= STEPS_PER_METHOD) {
            write(evaluate, from, to);
        } else {
            for (int first = from; first < to; first += STEPS_PER_METHOD) {
                String name = "part" + first;
                write(
                        writer.visitMethod(Opcodes.ACC_PRIVATE, name, EVALUATE, null, null),
                        first,
                        Math.min(to, first + STEPS_PER_METHOD));
                evaluate.visitVarInsn(Opcodes.ALOAD, 0);
                evaluate.visitVarInsn(Opcodes.DLOAD, TIME);
                for (int argument = STATE; argument <= OUT; argument++) {
                    evaluate.visitVarInsn(Opcodes.ALOAD, argument);
                }
                evaluate.visitMethodInsn(Opcodes.INVOKESPECIAL, NAME, name, EVALUATE, false);
            }
            Bytecode.finish(evaluate, Opcodes.RETURN);
        }
        return Bytecode.instantiate(MethodHandles.lookup(), writer, GeneratedKernel.class);
    }

    private void write(MethodVisitor method, int from, int to) {
        locals.clear();
        method.visitVarInsn(Opcodes.ALOAD, 0);
        method.visitFieldInsn(Opcodes.GETFIELD, PARENT, "slots", "[D");
        method.visitVarInsn(Opcodes.ASTORE, SLOTS);
        for (Step step : steps.subList(from, to)) {
            Node node = step.node();
            if (step.position() >= 0) {
                store(method, OUT, step.position(), node);
                continue;
            }
            compute(method, node);
            int local = SLOTS + 1 + 2 * locals.size();
            method.visitVarInsn(Opcodes.DSTORE, local);
            locals.put(node, local);
            Integer slot = slots.get(node);
            if (slot != null) {
                store(method, SLOTS, slot, node);
            }
        }
        Bytecode.finish(method, Opcodes.RETURN);
    }

    private void compute(MethodVisitor method, Node node) {
        switch (node.op()) {
            case TIME -> method.visitVarInsn(Opcodes.DLOAD, TIME);
            case VARIABLE -> element(method, STATE, node.index());
            case BOUND, RANDOM -> element(method, STATE, dimension + node.index());
            case DELAYED, AT, INTEGRAL -> read(method, node);
            case SIDE -> side(method, node);
            default -> {
                for (int i = 0; i < node.arity(); i++) {
                    load(method, node.argument(i));
                }
                Bytecode.operate(method, node.op(), node.arity());
            }
        }
    }

    private void read(MethodVisitor method, Node node) {
        method.visitVarInsn(Opcodes.ALOAD, PAST);
        Bytecode.push(method, wiring.tap(node, integral));
        if (node.op() != Op.AT) {
            method.visitVarInsn(Opcodes.DLOAD, TIME);
        }
        if (node.op() != Op.INTEGRAL) {
            load(method, node.argument(0));
        }
        if (node.op() == Op.DELAYED) {
            method.visitInsn(Opcodes.DSUB);
        }
        method.visitMethodInsn(Opcodes.INVOKEINTERFACE, PAST_TYPE, "read", "(ID)D", true);
    }

    private void side(MethodVisitor method, Node node) {
        int number = watched ? wiring.switchNumber(node) : -1;
        if (number < 0) {
            load(method, node.argument(0));
            return;
        }
        method.visitVarInsn(Opcodes.ALOAD, PAST);
        Bytecode.push(method, number);
        load(method, node.argument(0));
        method.visitMethodInsn(Opcodes.INVOKEINTERFACE, PAST_TYPE, "side", "(ID)D", true);
    }

    private void load(MethodVisitor method, Node node) {
        Integer local = locals.get(node);
        if (local != null) {
            method.visitVarInsn(Opcodes.DLOAD, local);
        } else if (node.op() == Op.CONSTANT) {
            method.visitLdcInsn(node.value());
        } else {
            element(method, SLOTS, Walk.known(slots, node));
        }
    }

    private static void element(MethodVisitor method, int array, int index) {
        method.visitVarInsn(Opcodes.ALOAD, array);
        Bytecode.push(method, index);
        method.visitInsn(Opcodes.DALOAD);
    }

    private void store(MethodVisitor method, int array, int index, Node node) {
        method.visitVarInsn(Opcodes.ALOAD, array);
        Bytecode.push(method, index);
        load(method, node);
        method.visitInsn(Opcodes.DASTORE);
    }
}
