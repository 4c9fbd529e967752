package org.mora.solver.internal.integrate.dde;

import java.util.List;
import org.mora.solver.Work;

/** The one implementation of {@link Work}. */
public record WorkDone(String method, long steps, long rejectedSteps, long evaluations, long events, List<String> notes)
        implements Work {}
