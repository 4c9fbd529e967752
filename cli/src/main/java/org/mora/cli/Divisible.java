package org.mora.cli;

/** A command whose pieces of work can be checkpointed, or run somewhere else. */
interface Divisible extends Subcommand {
    Recipe recipe();

    CheckpointOption checkpoint();
}
