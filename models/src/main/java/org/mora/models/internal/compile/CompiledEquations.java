package org.mora.models.internal.compile;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.meaning.Formulas;
import org.mora.models.internal.meaning.Wiring;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Equations;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.Structure;
import org.mora.solver.internal.system.lambda.ProbedStructure;

/** A model's formulas, each quantity of which is compiled when it is first asked for. */
public final class CompiledEquations implements Equations {
    private final Formulas formulas;
    private final Map<Quantity, Map<Integer, KernelMaker>> makers = new EnumMap<>(Quantity.class);
    private final UnaryOperator<String> spelling;
    private @Nullable BlockPlan plan;
    private @Nullable Equations observed;

    public CompiledEquations(Formulas formulas, UnaryOperator<String> spelling) {
        this.formulas = formulas;
        this.spelling = spelling;
        for (Quantity quantity : Quantity.values()) {
            makers.put(quantity, new ConcurrentHashMap<>());
        }
    }

    @Override
    public Layout layout() {
        return formulas.layout();
    }

    @Override
    public String spelling(String name) {
        return spelling.apply(name);
    }

    @Override
    public List<String> outputs() {
        return formulas.outputs();
    }

    @Override
    public synchronized Equations observed() {
        if (observed == null) {
            Formulas tapped = formulas.observed();
            observed = tapped.equals(formulas) ? this : new CompiledEquations(tapped, spelling);
        }
        return observed;
    }

    @Override
    public Kernel kernel(Quantity quantity, int part, double[] settings) {
        Map<Integer, KernelMaker> parts = Objects.requireNonNull(makers.get(quantity));
        KernelMaker maker = parts.get(part);
        if (maker == null) {
            maker = parts.computeIfAbsent(part, key -> compile(quantity, part));
        }
        return maker.make(settings);
    }

    @Override
    public Structure structure(BoundModel model) {
        return new ProbedStructure(model);
    }

    @Override
    public BlockProgram blockProgram(double[] settings) {
        return plan().program(settings);
    }

    private synchronized BlockPlan plan() {
        if (plan == null) {
            plan = new BlockPlan(formulas);
        }
        return plan;
    }

    private synchronized KernelMaker compile(Quantity quantity, int part) {
        Formulas.Outputs outputs = formulas.of(quantity, part);
        if (outputs.formulas().isEmpty()) {
            return new InterpretedKernels(outputs);
        }
        return switch (quantity) {
            case PARAMETERS, LAGS, START, GUESSES, RANDOM_MOMENTS -> new InterpretedKernels(outputs);
            case INTEGRAND, INTEGRAND_JACOBIAN -> new KernelCompiler(formulas, part, false).compile(outputs);
            // An event is judged and carried out on the state as it is, whatever side a step began on.
            case TRIGGERS, EFFECT, OUTPUTS -> new KernelCompiler(formulas, Wiring.OUTSIDE, false).compile(outputs);
            default -> new KernelCompiler(formulas, Wiring.OUTSIDE, true).compile(outputs);
        };
    }
}
