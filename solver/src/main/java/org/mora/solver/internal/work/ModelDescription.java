package org.mora.solver.internal.work;

import java.io.Serializable;
import org.mora.solver.Model;

/** All that another process needs to compile a model: its text, the changes to it, and any data that it reads. */
public interface ModelDescription extends Serializable {
    Model compile();
}
