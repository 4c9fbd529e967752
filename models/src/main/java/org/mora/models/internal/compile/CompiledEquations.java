package org.mora.models.internal.compile;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.format.mora.Parser;
import org.mora.models.internal.graph.Derivatives;
import org.mora.models.internal.meaning.Formulas;
import org.mora.models.internal.meaning.Wiring;
import org.mora.solver.internal.system.BlockProgram;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Condition;
import org.mora.solver.internal.system.Equations;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;
import org.mora.solver.internal.system.Structure;

/** A model's formulas, each quantity of which is compiled when it is first asked for. */
public final class CompiledEquations implements Equations {
    /** In place of a setting, for the quantity itself. */
    private static final int UNDIFFERENTIATED = -1;

    private final Formulas formulas;
    private final Map<Quantity, Map<Long, KernelMaker>> makers = new EnumMap<>(Quantity.class);
    private final Map<String, Condition> conditions = new HashMap<>();
    private final UnaryOperator<String> spelling;
    private @Nullable BlockPlan plan;
    private @Nullable Equations observed;
    private @Nullable RestingRates restingRates;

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
    public synchronized Condition condition(String text) {
        return conditions.computeIfAbsent(text, absent -> {
            Formulas.Level level = formulas.level(Parser.parseCondition(spelling.apply(text)));
            KernelMaker maker = new KernelCompiler(formulas, Wiring.OUTSIDE, false).compile(level.formula());
            return new Condition(level.crossing(), maker::make);
        });
    }

    @Override
    public Kernel kernel(Quantity quantity, int part, double[] settings) {
        return derivative(quantity, part, UNDIFFERENTIATED, settings);
    }

    @Override
    public Kernel derivative(Quantity quantity, int part, int setting, double[] settings) {
        Map<Long, KernelMaker> parts = Objects.requireNonNull(makers.get(quantity));
        long key = ((long) (setting - UNDIFFERENTIATED) << Integer.SIZE) + part;
        KernelMaker maker = parts.get(key);
        if (maker == null) {
            maker = parts.computeIfAbsent(key, absent -> compile(quantity, part, setting));
        }
        return maker.make(settings);
    }

    @Override
    public Structure structure(BoundModel model) {
        return new GraphStructure(model, formulas, this::restingRates);
    }

    @Override
    public BlockProgram blockProgram(double[] settings) {
        return plan().program(settings);
    }

    private synchronized BlockPlan plan() {
        if (plan == null) {
            BlockPlan.NEEDS.check(BoundModel.withDefaults(this));
            plan = new BlockPlan(formulas);
        }
        return plan;
    }

    private synchronized RestingRates restingRates() {
        if (restingRates == null) {
            restingRates = new RestingRates(formulas);
        }
        return restingRates;
    }

    private synchronized KernelMaker compile(Quantity quantity, int part, int setting) {
        Formulas.Outputs outputs = formulas.of(quantity, part);
        if (setting != UNDIFFERENTIATED) {
            outputs = new Formulas.Outputs(
                    new Derivatives(formulas.graph()).bySetting(outputs.formulas(), setting), outputs.positions());
        }
        if (outputs.formulas().isEmpty()) {
            return KernelMaker.interpreting(outputs);
        }
        return switch (quantity) {
            case PARAMETERS, LAGS, START, GUESSES, RANDOM_MOMENTS -> KernelMaker.interpreting(outputs);
            case INTEGRAND, INTEGRAND_JACOBIAN, INTEGRAND_TIMES, INTEGRAND_TIME_JACOBIAN ->
                new KernelCompiler(formulas, part, false).compile(outputs);
            // An event is judged and carried out on the state as it is, whatever side a step began on.
            case TRIGGERS, TRIGGER_JACOBIAN, EFFECT, EFFECT_JACOBIAN, OUTPUTS ->
                new KernelCompiler(formulas, Wiring.OUTSIDE, false).compile(outputs);
            default -> new KernelCompiler(formulas, Wiring.OUTSIDE, true).compile(outputs);
        };
    }
}
