package org.mora.verification;

/** A number found by simulation, with its sampling error. */
public interface Estimate {
    double value();

    /** The standard error, from the differences between paths. */
    double error();

    /** The lower end of the 95% confidence interval. */
    double low();

    /** The upper end of the 95% confidence interval. */
    double high();
}
