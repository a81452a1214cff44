package org.exitwave.calibration.regional;

import org.apache.commons.math3.util.FastMath;
import org.exitwave.calibration.inference.Matrices;
import org.exitwave.calibration.renewal.Lags;

/** Admissions, deaths and antibodies at the national rates: all that can be worked out once for each solution. */
final class Burden {
    private final RegionalInputs inputs;
    private final double[] admissions;
    private final double[] icuAdmissions;
    private final double[] deaths;
    private final double[][] converted;

    Burden(RegionalInputs inputs, Biology biology, double seroconversionDays, Solution solution) {
        this.inputs = inputs;
        double[] d = biology.symptomatic();
        double[] hospital = inputs.byAge(RegionalInputs.P_HOSPITAL);
        double[] icu = inputs.byAge(RegionalInputs.P_ICU);
        double[] death = inputs.byAge(RegionalInputs.P_DEATH);
        double[] toHospital = inputs.delay("onset_to_hospital");
        admissions = delayed(solution.onsetsWeightedBy(band -> d[band] * hospital[band]), toHospital);
        icuAdmissions = delayed(solution.onsetsWeightedBy(band -> d[band] * icu[band]), inputs.delay("onset_to_icu"));
        deaths = delayed(
                delayed(solution.onsetsWeightedBy(band -> d[band] * hospital[band] * death[band]), toHospital),
                inputs.delay("hospital_to_death"));
        double dailyShare = -FastMath.expm1(-1 / seroconversionDays);
        converted = new double[d.length][admissions.length];
        for (int band = 0; band < d.length; band++) {
            double waiting = 0;
            for (int day = 1; day < admissions.length; day++) {
                waiting = waiting * (1 - dailyShare) + solution.onsets()[band][day - 1];
                converted[band][day] = converted[band][day - 1] + waiting * dailyShare;
            }
        }
    }

    /** The expected daily counts of a stream in one region. */
    double[] expected(DataStream stream, Severity severity) {
        double[] icu = stream == DataStream.ADMISSIONS || stream == DataStream.DEATHS
                ? icuAdmissions
                : times(icuAdmissions, severity.icuCourse());
        double[] unlagged =
                switch (stream) {
                    case ADMISSIONS -> scaled(admissions, severity.hospitalScale());
                    case ICU_ADMISSIONS -> scaled(icu, severity.icuScale());
                    case DEATHS ->
                        scaled(times(deaths, severity.deathCourse()), severity.hospitalScale() * severity.deathScale());
                    case ICU_BEDS -> scaled(staying(icu, "still_in_icu", severity.icuStretch()), severity.icuScale());
                    case BEDS ->
                        Matrices.plus(
                                scaled(
                                        staying(admissions, "still_in_hospital", severity.hospitalStretch()),
                                        severity.hospitalScale()),
                                severity.icuScale(),
                                staying(icu, "icu_patient_on_ward", severity.hospitalStretch()));
                    case SEROLOGY -> throw new IllegalArgumentException("serology is not a daily count");
                };
        double[] lagged = new double[unlagged.length];
        for (int day = 0; day < lagged.length; day++) {
            lagged[day] = between(unlagged, day - severity.lagDays());
        }
        return lagged;
    }

    /** The share of these bands whose blood would test positive on a day. */
    double seropositive(
            double[] population, int firstBand, int lastBand, int day, double sensitivity, double specificity) {
        double people = 0;
        double withAntibodies = 0;
        for (int band = firstBand; band <= lastBand; band++) {
            people += population[band];
            withAntibodies += converted[band][day];
        }
        double share = people > 0 ? Math.min(1, withAntibodies / people) : 0;
        return sensitivity * share + (1 - specificity) * (1 - sensitivity * share);
    }

    private double[] staying(double[] arrivals, String distribution, double stretch) {
        double[] stay = inputs.delay(distribution);
        double[] stretched = new double[(int) Math.min(arrivals.length, stay.length * stretch + 1)];
        for (int day = 0; day < stretched.length; day++) {
            stretched[day] = between(stay, day / stretch);
        }
        return delayed(arrivals, stretched);
    }

    private static double[] delayed(double[] values, double[] byDay) {
        return Matrices.plus(new Lags(byDay).convolve(values), byDay[0], values);
    }

    /** A course that is shorter than the days holds its last value. */
    private static double[] times(double[] values, double[] course) {
        double[] changed = values.clone();
        for (int day = 0; day < changed.length && course.length > 0; day++) {
            changed[day] *= course[Math.min(day, course.length - 1)];
        }
        return changed;
    }

    private static double[] scaled(double[] values, double factor) {
        return Matrices.plus(new double[values.length], factor, values);
    }

    /** Interpolates in a straight line, with zeros beyond both ends. */
    private static double between(double[] values, double position) {
        int below = (int) Math.floor(position);
        double left = below >= 0 && below < values.length ? values[below] : 0;
        double right = below >= -1 && below + 1 < values.length ? values[below + 1] : 0;
        return left + (position - below) * (right - left);
    }
}
