package org.mora.models.internal.compile;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import org.mora.models.internal.graph.Op;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What the compilers share. Generated code holds only numbers and calls that {@link Op} lists, never a model's text. */
final class Bytecode {
    private Bytecode() {}

    static String name(Class<?> type) {
        return type.getName().replace('.', '/');
    }

    /** Starts a class, with a constructor that takes nothing. */
    static ClassWriter subclass(String name, Class<?> parent) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, name, null, name(parent), null);
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, name(parent), "<init>", "()V", false);
        finish(constructor, Opcodes.RETURN);
        return writer;
    }

    static void finish(MethodVisitor method, int returning) {
        method.visitInsn(returning);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    /** Loads the class as a hidden one, which goes when its model does. */
    static <T> T instantiate(MethodHandles.Lookup lookup, ClassWriter writer, Class<T> parent) {
        try {
            Class<?> type = lookup.defineHiddenClass(writer.toByteArray(), true).lookupClass();
            Constructor<? extends T> constructor = type.asSubclass(parent).getConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load a compiled model", e);
        }
    }

    static void push(MethodVisitor method, int value) {
        if (value <= Short.MAX_VALUE) {
            method.visitIntInsn(Opcodes.SIPUSH, value);
        } else {
            method.visitLdcInsn(value);
        }
    }

    /** Applies an operation to the arguments on the stack. */
    static void operate(MethodVisitor method, Op op, int arity) {
        switch (op) {
            case ADD -> method.visitInsn(Opcodes.DADD);
            case SUBTRACT -> method.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> method.visitInsn(Opcodes.DMUL);
            case DIVIDE -> method.visitInsn(Opcodes.DDIV);
            case NEGATE -> method.visitInsn(Opcodes.DNEG);
            default -> call(method, op.owner(), op.method(), arity);
        }
    }

    /** Calls a static function of doubles. */
    static void call(MethodVisitor method, Class<?> owner, String function, int arity) {
        String descriptor = "(".concat("D".repeat(arity)).concat(")D");
        method.visitMethodInsn(Opcodes.INVOKESTATIC, name(owner), function, descriptor, false);
    }
}
