package org.mora.models.internal.format.mora;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mora.models.internal.format.Place;

/** The names that the model language keeps for itself. */
public final class Vocabulary {
    /** The least number of arguments of each function. */
    private static final Map<String, Integer> ARITIES = new LinkedHashMap<>();

    static {
        List<String> byArity = List.of(
                "exp expm1 log log10 log1p sqrt cbrt sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh log2"
                        + " arccos arcsin arctan ln abs sign floor ceil round heaviside",
                "min max pow mod atan2 hypot",
                "if",
                "integral",
                "interpolate");
        for (int k = 0; k < byArity.size(); k++) {
            for (String name : byArity.get(k).split(" ", -1)) {
                ARITIES.put(name, k + 1);
            }
        }
    }

    private Vocabulary() {}

    public static Set<String> functions() {
        return Collections.unmodifiableSet(ARITIES.keySet());
    }

    /** Whether a translation must give something of this name another. */
    public static boolean isTaken(String name) {
        return Tokens.RESERVED.contains(name) || ARITIES.containsKey(name);
    }

    /** How many arguments a function should have in a call that gives it so many. */
    public static int arity(String function, int given) {
        int least = ARITIES.getOrDefault(function, 0);
        return takesAnyCount(function) ? Math.max(least, given) : least;
    }

    /** Refuses a call, in any format, that has the wrong number of arguments. */
    public static void requireArguments(Place call, String function, int given, int count) {
        if (given != count) {
            throw call.error("'" + function + "' takes " + count + (count == 1 ? " argument" : " arguments")
                    + ", but has " + given + (given > count ? ". " + Tokens.DECIMAL_COMMA : ""));
        }
    }

    static boolean takesAnyCount(String function) {
        return function.equals("min") || function.equals("max") || function.equals("interpolate");
    }
}
