package org.mora.solver;

/** A reaction of a model under construction. Naming a variable twice takes or gives two of it. */
public interface Reaction {
    /** Adds reactants, which leave at once. */
    Reaction takes(Variable... reactants);

    /** Adds products. */
    Reaction gives(Variable... products);

    /** Makes the products arrive later. The delay may depend on parameters only. Analyses refuse it without products. */
    Reaction after(Formula delay);

    /** Makes the products arrive only with this probability. Analyses refuse it without products. */
    Reaction chance(Formula probability);
}
