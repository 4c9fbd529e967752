package org.mora.models.internal.graph;

/** What a node computes. */
public enum Op {
    CONSTANT,
    /** The setting that the index numbers or, where that is NaN, the argument. */
    SETTING,
    TIME,
    VARIABLE,
    /** A variable one argument's length ago. */
    DELAYED,
    /** A variable at the time that the argument gives. */
    AT,
    /** Its arguments are the limits and the integrand. */
    INTEGRAL,
    /** The variable of integration. */
    BOUND,
    RANDOM,
    NOISE,
    /** An argument of a function that is being defined. */
    FORMAL,
    /** The number that decides a switch. */
    SIDE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    POW(Math.class, "pow"),
    EXP(Exponential.class, "exp"),
    EXPM1(Math.class, "expm1"),
    LOG(Math.class, "log"),
    LOG10(Math.class, "log10"),
    LOG1P(Math.class, "log1p"),
    SQRT(Math.class, "sqrt"),
    CBRT(Math.class, "cbrt"),
    SIN(Math.class, "sin"),
    COS(Math.class, "cos"),
    TAN(Math.class, "tan"),
    ASIN(Math.class, "asin"),
    ACOS(Math.class, "acos"),
    ATAN(Math.class, "atan"),
    ATAN2(Math.class, "atan2"),
    SINH(Math.class, "sinh"),
    COSH(Math.class, "cosh"),
    TANH(Math.class, "tanh"),
    SIGN(Math.class, "signum"),
    FLOOR(Math.class, "floor"),
    ASINH(Functions.class, "asinh"),
    ACOSH(Functions.class, "acosh"),
    ATANH(Functions.class, "atanh"),
    LOG2(Functions.class, "log2"),
    ABS(Functions.class, "abs"),
    MIN(Functions.class, "min"),
    MAX(Functions.class, "max"),
    IS_NEGATIVE(Functions.class, "isNegative"),
    IS_ZERO(Functions.class, "isZero"),
    SELECT(Functions.class, "select"),
    OCCUPIED(Functions.class, "occupied"),
    FAULT(Functions.class, "fault"),
    GUARD(Functions.class, "guard");

    private final Class<?> owner;
    private final String method;

    Op() {
        this(Op.class, "");
    }

    Op(Class<?> owner, String method) {
        this.owner = owner;
        this.method = method;
    }

    /** The class that has the static method for this operation. */
    public Class<?> owner() {
        return owner;
    }

    public String method() {
        return method;
    }

    /** The value of an operation that depends on nothing but its arguments; those it lacks are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case SIDE -> a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case POW -> Math.pow(a, b);
            case EXP -> Exponential.exp(a);
            case EXPM1 -> Math.expm1(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case LOG1P -> Math.log1p(a);
            case SQRT -> Math.sqrt(a);
            case CBRT -> Math.cbrt(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case SIGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case ASINH -> Functions.asinh(a);
            case ACOSH -> Functions.acosh(a);
            case ATANH -> Functions.atanh(a);
            case LOG2 -> Functions.log2(a);
            case ABS -> Functions.abs(a, b);
            case MIN -> Functions.min(a, b, c);
            case MAX -> Functions.max(a, b, c);
            case IS_NEGATIVE -> Functions.isNegative(a);
            case IS_ZERO -> Functions.isZero(a);
            case SELECT -> Functions.select(a, b, c);
            case OCCUPIED -> Functions.occupied(a, b);
            case FAULT -> Functions.fault(a, b, c);
            case GUARD -> Functions.guard(a, b);
            default -> throw new IllegalStateException(this + " is an input");
        };
    }
}
