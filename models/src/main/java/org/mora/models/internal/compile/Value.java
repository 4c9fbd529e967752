package org.mora.models.internal.compile;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.graph.Op;

/** One number for each path: an input, or an instruction's result. */
final class Value {
    /** How a value is come by. */
    enum Kind {
        /** The same for all paths. The index is its place among the scalars. */
        SCALAR,
        /** Filled by the caller. The index is its register. */
        INPUT,
        /** By an instruction that the JIT can vectorise. */
        VECTOR,
        /** By an instruction that it cannot. */
        SERIAL,
        /** By an instruction on bits, which is fastest in a loop of its own. */
        BITS,
        /** By a {@link NanFallback} of its first argument. */
        REPAIR
    }

    /** The method's name for an instruction that only passes on its argument. */
    static final String COPY = "copy";

    final Kind kind;
    final int index;
    /** One of the four operators or negation; otherwise the owner's method is called. */
    final @Nullable Op operator;

    final Class<?> owner;
    final String method;
    final List<Value> arguments;
    /** The length of the longest chain of instructions that leads to it. */
    final int depth;

    final @Nullable NanFallback repair;

    private Value(
            Kind kind,
            int index,
            @Nullable Op operator,
            Class<?> owner,
            String method,
            @Nullable NanFallback repair,
            Value... arguments) {
        this.repair = repair;
        this.kind = kind;
        this.index = index;
        this.operator = operator;
        this.owner = owner;
        this.method = method;
        this.arguments = List.of(arguments);
        int deepest = -1;
        for (Value argument : arguments) {
            deepest = Math.max(deepest, argument.depth);
        }
        depth = deepest + 1;
    }

    static Value given(Kind kind, int index) {
        return new Value(kind, index, null, Value.class, "", null);
    }

    static Value of(Op operator, Value... arguments) {
        return new Value(Kind.VECTOR, -1, operator, Value.class, operator.name(), null, arguments);
    }

    static Value call(Kind kind, Class<?> owner, String method, Value... arguments) {
        return new Value(kind, -1, null, owner, method, null, arguments);
    }

    static Value repaired(NanFallback repair, Value... arguments) {
        return new Value(Kind.REPAIR, -1, null, Value.class, "", repair, arguments);
    }

    Value copy() {
        return call(Kind.VECTOR, Value.class, COPY, this);
    }

    Value plus(Value other) {
        return of(Op.ADD, this, other);
    }

    Value minus(Value other) {
        return of(Op.SUBTRACT, this, other);
    }

    Value times(Value other) {
        return of(Op.MULTIPLY, this, other);
    }

    boolean isGiven() {
        return arguments.isEmpty();
    }
}
