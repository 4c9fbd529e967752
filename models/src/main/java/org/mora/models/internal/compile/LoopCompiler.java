package org.mora.models.internal.compile;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the bytecode of one loop. */
final class LoopCompiler {
    private static final String NAME = "org/mora/models/internal/compile/ModelLoop";
    private static final int REGISTERS = 1;
    private static final int SCALARS = 2;
    private static final int OPERANDS = 3;
    private static final int PATHS = 4;
    private static final int PATH = 5;

    private final FusedLoop loop;
    private final MethodVisitor method;
    private final List<Object> frame =
            new ArrayList<>(List.of(NAME, "[[D", "[D", "[I", Opcodes.INTEGER, Opcodes.INTEGER));
    private int nextLocal = PATH + 1;

    private LoopCompiler(FusedLoop loop, MethodVisitor method) {
        this.loop = loop;
        this.method = method;
    }

    static Loop compile(FusedLoop loop) {
        ClassWriter writer = Bytecode.subclass(NAME, Loop.class);
        new LoopCompiler(loop, writer.visitMethod(0, "run", "([[D[D[II)V", null, null)).write();
        return Bytecode.instantiate(MethodHandles.lookup(), writer, Loop.class);
    }

    private void write() {
        int reads = loop.reads.size();
        int[] operands = new int[reads + loop.writes.size()];
        for (int k = 0; k < operands.length; k++) {
            operands[k] = fetch(k, k < reads && loop.reads.get(k).kind == Value.Kind.SCALAR);
        }
        Label head = new Label();
        Label exit = new Label();
        method.visitInsn(Opcodes.ICONST_0);
        method.visitVarInsn(Opcodes.ISTORE, PATH);
        mark(head);
        method.visitVarInsn(Opcodes.ILOAD, PATH);
        method.visitVarInsn(Opcodes.ILOAD, PATHS);
        method.visitJumpInsn(Opcodes.IF_ICMPGE, exit);
        body(operands);
        method.visitIincInsn(PATH, 1);
        method.visitJumpInsn(Opcodes.GOTO, head);
        mark(exit);
        Bytecode.finish(method, Opcodes.RETURN);
    }

    /** Puts an operand's scalar or array in a new local. */
    private int fetch(int operand, boolean scalar) {
        method.visitVarInsn(Opcodes.ALOAD, scalar ? SCALARS : REGISTERS);
        method.visitVarInsn(Opcodes.ALOAD, OPERANDS);
        Bytecode.push(method, operand);
        method.visitInsn(Opcodes.IALOAD);
        method.visitInsn(scalar ? Opcodes.DALOAD : Opcodes.AALOAD);
        frame.add(scalar ? Opcodes.DOUBLE : "[D");
        if (scalar) {
            return keep();
        }
        method.visitVarInsn(Opcodes.ASTORE, nextLocal);
        return nextLocal++;
    }

    /** Everything is read before anything is written, so a result may take the register of an argument. */
    private void body(int[] operands) {
        int reads = loop.reads.size();
        int[] locals = Arrays.copyOf(operands, reads + loop.instructions.size());
        for (int k = 0; k < reads; k++) {
            if (loop.reads.get(k).kind != Value.Kind.SCALAR) {
                method.visitVarInsn(Opcodes.ALOAD, operands[k]);
                method.visitVarInsn(Opcodes.ILOAD, PATH);
                method.visitInsn(Opcodes.DALOAD);
                locals[k] = keep();
            }
        }
        for (Value instruction : loop.instructions) {
            for (Value argument : instruction.arguments) {
                method.visitVarInsn(Opcodes.DLOAD, locals[loop.position(argument)]);
            }
            if (instruction.operator != null) {
                Bytecode.operate(method, instruction.operator, instruction.arguments.size());
            } else if (!instruction.method.equals(Value.COPY)) {
                Bytecode.call(method, instruction.owner, instruction.method, instruction.arguments.size());
            }
            locals[loop.position(instruction)] = keep();
        }
        for (int k = 0; k < loop.writes.size(); k++) {
            method.visitVarInsn(Opcodes.ALOAD, operands[reads + k]);
            method.visitVarInsn(Opcodes.ILOAD, PATH);
            method.visitVarInsn(Opcodes.DLOAD, locals[loop.position(loop.writes.get(k))]);
            method.visitInsn(Opcodes.DASTORE);
        }
    }

    /** Moves the number on the stack to a new local. */
    private int keep() {
        method.visitVarInsn(Opcodes.DSTORE, nextLocal);
        nextLocal += 2;
        return nextLocal - 2;
    }

    private void mark(Label label) {
        method.visitLabel(label);
        method.visitFrame(Opcodes.F_NEW, frame.size(), frame.toArray(), 0, new Object[0]);
    }
}
