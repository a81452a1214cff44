package org.exitwave.calibration.agents;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exitwave.calibration.inference.NegativeBinomial;
import org.exitwave.calibration.inference.Streams;
import org.exitwave.calibration.renewal.Lags;
import org.exitwave.calibration.results.Measures;
import org.exitwave.calibration.results.Projection;
import org.exitwave.calibration.results.Results;
import org.exitwave.calibration.results.Trajectory;
import org.exitwave.calibration.tables.Numbers;
import org.exitwave.sim.ensemble.Ensemble;
import org.exitwave.sim.ensemble.Outcome;
import org.exitwave.sim.input.Check;
import org.exitwave.sim.model.AgentModel;
import org.exitwave.sim.model.Demography;
import org.exitwave.sim.model.Scale;
import org.exitwave.sim.parallel.Workers;
import org.exitwave.sim.policy.Scenario;
import org.exitwave.sim.state.Series;

/** Turns replicates of agents into the result tables of a real population. */
public final class AgentResults {
    public static final String SECOND_WAVE = "second_wave";
    public static final String DAYS_IN_LOCKDOWN = "days_in_lockdown";
    public static final String DAYS_TRIGGERED = "days_triggered";
    public static final String FATALITY_RATIO = "fatality_ratio";
    public static final String RESTRICTION_DAYS = "restriction_days";
    public static final String CONTACT_SHARE = "contact_share";
    public static final String PEAK_CRITICAL = "peak_critical";
    public static final String DAYS_OVER_CAPACITY = "days_over_capacity";
    public static final String DEATHS_BY_AGE = "deaths_age_";

    /** Daily counts of people or events that appear only in a run that has some. */
    private static final List<Series> OPTIONAL =
            List.of(Series.CONTACTS, Series.POSITIVE_TESTS, Series.CONTACTS_TRACED, Series.VACCINATED);

    private final Ensemble ensemble;
    private final Reporting reporting;
    private final LocalDate firstDay;
    private final double sharedDeathsPerTwin;
    private final IdentityHashMap<AgentModel, Double> contagiousDays = new IdentityHashMap<>();

    public AgentResults(Ensemble ensemble, Reporting reporting) {
        this.ensemble = ensemble;
        this.reporting = reporting;
        for (Ensemble.Member member : ensemble.members()) {
            contagiousDays.computeIfAbsent(
                    member.job().model(AgentModel.class),
                    model -> AgentDelays.of(model).contagiousDays());
        }
        firstDay = ensemble.members().stream()
                .map(member -> member.outcomes().get(0).firstDay())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        sharedDeathsPerTwin =
                sharedDeathsPerTwin(ensemble.members().get(0).job().model(AgentModel.class));
    }

    /** With no fatality ratio, one scale serves all: from a known total, or else from the table of risks by age. */
    private double sharedDeathsPerTwin(AgentModel model) {
        Scale scale = model.scale();
        if (scale.fatalityRatio() != null || scale.deaths() == null || scale.by() == null) {
            return new Demography(model).meanRisk() * model.peoplePerAgent();
        }
        long days = Math.max(0, ChronoUnit.DAYS.between(firstDay, scale.by()) + 1);
        double twins = ensemble.members().stream()
                .mapToDouble(member -> DoubleStream.of(
                                twinDeaths(model, member.outcomes().get(0), firstDay))
                        .limit(days)
                        .sum())
                .sum();
        Check.that(
                twins > 0,
                "scale.by",
                "no simulated death falls on or before " + scale.by()
                        + "; give a later date, or set scale.fatalityRatio");
        double deathsPerTwin = scale.deaths() * ensemble.members().size() / twins;
        Check.that(
                deathsPerTwin <= model.peoplePerAgent(),
                "scale.deaths",
                "is more than the model infects by " + scale.by() + " in a population of "
                        + Numbers.readable(scale.population())
                        + "; give that population's own deaths, or set scale.fatalityRatio");
        return deathsPerTwin;
    }

    private double deathsPerTwin(AgentModel model) {
        Double fatalityRatio = model.scale().fatalityRatio();
        return fatalityRatio != null ? fatalityRatio * model.peoplePerAgent() : sharedDeathsPerTwin;
    }

    /** The twins who die each day from a date: as they fell, or as expected from the infections. */
    static double[] twinDeaths(AgentModel model, Outcome outcome, LocalDate from) {
        if (!model.scale().smoothDeaths()) {
            return outcome.from(from, Series.TWIN_DEATHS);
        }
        LocalDate earlier = from.isBefore(outcome.firstDay()) ? from : outcome.firstDay();
        double[] infections =
                outcome.from(earlier, model.scale().weighByAge() ? Series.WEIGHTED_INFECTIONS : Series.INFECTIONS);
        double[] deaths = new Lags(AgentDelays.of(model).death()).convolve(infections);
        return Arrays.copyOfRange(deaths, (int) ChronoUnit.DAYS.between(earlier, from), deaths.length);
    }

    /** Each surviving replicate's expected deaths in the baseline, from {@link #firstDay}. */
    public List<double[]> baselineDeaths() {
        return ensemble.members().stream()
                .map(member -> scaled(
                        twinDeaths(
                                member.job().model(AgentModel.class),
                                member.outcomes().get(0),
                                firstDay),
                        deathsPerTwin(member.job().model(AgentModel.class))))
                .toList();
    }

    public LocalDate firstDay() {
        return firstDay;
    }

    public Results results() {
        List<Ensemble.Member> members = ensemble.members();
        List<Scenario> scenarios = members.get(0).job().scenarios();
        List<Projection> projections = new ArrayList<>();
        for (int scenario = 0; scenario < scenarios.size(); scenario++) {
            int index = scenario;
            List<Trajectory> paths = Workers.map(
                    reporting.threads(),
                    members.size(),
                    i -> trajectory(
                            members.get(i).job().model(AgentModel.class),
                            members.get(i).outcomes().get(index),
                            i));
            projections.add(Projection.of(
                    scenarios.get(scenario).name(),
                    reporting.area(),
                    firstDay,
                    paths,
                    reporting.reference(),
                    reporting.threads()));
        }
        return Results.of(projections, scenarios);
    }

    private Trajectory trajectory(AgentModel model, Outcome outcome, int draw) {
        double perAgent = model.peoplePerAgent();
        double size = model.population().size();
        Function<Series, double[]> series = each -> outcome.from(firstDay, each);
        ToDoubleFunction<Series> last = each -> outcome.from(model.end(), each)[0];
        double[] deaths = scaled(twinDeaths(model, outcome, firstDay), deathsPerTwin(model));
        double[] infected = scaled(series.apply(Series.INFECTED), 1 / size);
        double[] critical = scaled(series.apply(Series.CRITICAL), perAgent);
        double[] contact = series.apply(Series.CONTACT_SHARE);
        Arrays.fill(contact, 0, contact.length - outcome.days(), 1);
        Trajectory path = new Trajectory()
                .summed(Measures.DEATHS, deaths)
                .daily(
                        Measures.DEATHS_REPORTED,
                        NegativeBinomial.sample(
                                deaths, reporting.dispersion(), Streams.REPORTING.of(reporting.seed(), draw)))
                .summed(Measures.INFECTIONS, scaled(series.apply(Series.INFECTIONS), perAgent))
                .daily(Measures.INFECTED_SHARE, infected)
                .daily(
                        Measures.RT,
                        scaled(
                                ratio(series.apply(Series.LOCAL_INFECTIONS), series.apply(Series.CONTAGIOUS)),
                                Objects.requireNonNull(contagiousDays.get(model))))
                .daily("case_rt", outcome.caseReproduction(firstDay))
                .daily(Measures.CRITICAL, critical)
                .daily("encounters", scaled(series.apply(Series.ENCOUNTERS), perAgent))
                .daily(CONTACT_SHARE, contact)
                .figure(Measures.ATTACK_RATE, last.applyAsDouble(Series.EVER_INFECTED) / size)
                .figure(Measures.SUSCEPTIBLE_SHARE, last.applyAsDouble(Series.SUSCEPTIBLE) / size)
                .figure(Measures.PEAK_INFECTED_SHARE, Trajectory.peak(infected))
                .figure(PEAK_CRITICAL, Trajectory.peak(critical))
                .figure(SECOND_WAVE, hasSecondWave(infected, size) ? 1 : 0)
                .figure(
                        DAYS_TRIGGERED,
                        DoubleStream.of(series.apply(Series.TRIGGERED)).sum())
                .figure(FATALITY_RATIO, deathsPerTwin(model) / perAgent);
        addBurdens(path, contact, critical);
        for (Series optional : OPTIONAL) {
            if (outcome.daily().containsKey(optional)) {
                path.daily(optional.name().toLowerCase(Locale.ROOT), scaled(series.apply(optional), perAgent));
            }
        }
        addDeathsByAge(path, model, outcome.riskByBand());
        return path;
    }

    private void addBurdens(Trajectory path, double[] contact, double[] critical) {
        Double capacity = reporting.criticalCapacity();
        double lockdownDays = 0;
        double restrictionDays = 0;
        double daysOver = 0;
        for (int day = 0; day < contact.length; day++) {
            lockdownDays += contact[day] <= reporting.lockdownBelow() ? 1 : 0;
            restrictionDays += Math.max(0, 1 - contact[day]);
            daysOver += capacity != null && critical[day] > capacity ? 1 : 0;
        }
        path.figure(DAYS_IN_LOCKDOWN, lockdownDays).figure(RESTRICTION_DAYS, restrictionDays);
        if (capacity != null) {
            path.figure(DAYS_OVER_CAPACITY, daysOver)
                    .figure("peak_critical_over_capacity", path.figure(PEAK_CRITICAL) / capacity);
        }
    }

    /** Shares out the deaths by each band's infections times its risk. */
    private static void addDeathsByAge(Trajectory path, AgentModel model, float[] riskByBand) {
        double total = IntStream.range(0, riskByBand.length)
                .mapToDouble(band -> riskByBand[band])
                .sum();
        for (int band = 0; band < riskByBand.length; band++) {
            path.figure(
                    DEATHS_BY_AGE + model.disease().fatality().get(band).ages(),
                    total > 0 ? path.figure(Measures.DEATHS) * riskByBand[band] / total : 0);
        }
    }

    /**
     * After falling below half its peak, prevalence at least doubles from its low and regains a tenth of that peak. A
     * peak of under 20 agents is the flicker of the first few cases, not a wave.
     */
    static boolean hasSecondWave(double[] prevalence, double agents) {
        double peak = 0;
        double low = Double.POSITIVE_INFINITY;
        for (double share : prevalence) {
            if (share >= 2 * low && share >= 0.1 * peak && peak * agents >= 20) {
                return true;
            } else if (share > peak) {
                peak = share;
                low = Double.POSITIVE_INFINITY;
            } else if (share < peak / 2) {
                low = Math.min(low, share);
            }
        }
        return false;
    }

    private static double[] scaled(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
        return values;
    }

    private static double[] ratio(double[] above, double[] below) {
        for (int i = 0; i < above.length; i++) {
            above[i] = below[i] > 0 ? above[i] / below[i] : Double.NaN;
        }
        return above;
    }
}
