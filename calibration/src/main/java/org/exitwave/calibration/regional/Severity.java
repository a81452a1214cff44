package org.exitwave.calibration.regional;

/** The regional parameters that turn an epidemic into observations, and need no solving of the equations. */
record Severity(
        double hospitalScale,
        double icuScale,
        double deathScale,
        double hospitalStretch,
        double icuStretch,
        double lagDays,
        double dispersion) {}
