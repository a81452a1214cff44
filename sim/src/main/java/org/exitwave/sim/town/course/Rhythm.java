package org.exitwave.sim.town.course;

import java.util.List;
import org.exitwave.sim.policy.Conduct;
import org.exitwave.sim.policy.Place;
import org.exitwave.sim.policy.Restrictions;

/**
 * How people use one kind of place on one day. A contact goes ahead with chance {@code a(source) * a(target) / a(place) * (1 - distancing)},
 * where the more careful of the two sets the distancing.
 */
public final class Rhythm {
    private final Place place;
    private final Conduct[] byAge;
    private final double contacts;
    private final double meanAttendance;
    private final double highestAttendance;
    private final double contactShare;
    private final double closeShare;

    /** {@code members} is how much each year of age belongs to the place. */
    Rhythm(Place place, List<Conduct> byAge, double contacts, double[] members) {
        this.place = place;
        this.byAge = byAge.toArray(new Conduct[0]);
        this.contacts = contacts;
        double all = 0;
        double attending = 0;
        double meeting = 0;
        double passing = 0;
        double highest = 0;
        for (int age = 0; age < this.byAge.length; age++) {
            double weight = this.byAge.length == 1 ? 1 : members[age];
            Conduct conduct = this.byAge[age];
            double attendance = conduct.restrictions().attendance();
            all += weight;
            attending += weight * attendance;
            meeting += weight * conduct.restrictions().closeMoves();
            passing += weight * conduct.contactShare();
            highest = weight > 0 && attendance > highest ? attendance : highest;
        }
        meanAttendance = all > 0 ? attending / all : 1;
        closeShare = all > 0 ? meeting / all : 1;
        contactShare = all > 0 ? passing / all : 1;
        highestAttendance = highest;
    }

    public Restrictions policy(int ageYears) {
        return conduct(ageYears).restrictions();
    }

    public Conduct conduct(int ageYears) {
        return byAge[Math.min(ageYears, byAge.length - 1)];
    }

    /** Whether this age may behave otherwise than the year below it. */
    @SuppressWarnings("ReferenceEquality") // Ages that behave alike share one object, and this must be quick.
    boolean changesAt(int ageYears) {
        return conduct(ageYears) != conduct(ageYears - 1);
    }

    public double attendance(int ageYears) {
        return policy(ageYears).attendance();
    }

    public double meanAttendance() {
        return meanAttendance;
    }

    /** The share of the usual close contact that goes ahead, with or without a mask. */
    double closeShare() {
        return closeShare;
    }

    /** The share of the usual transmission that is left after attendance, distancing, masks and ventilation. */
    public double contactShare() {
        return contactShare;
    }

    double meanContacts() {
        return contacts * contactShare;
    }

    /** The place's {@code contacts} today over a(place). A class is of one age, so one that returns alone meets as usual. */
    public double contactsPerAttendance(int ageYears) {
        return perAttendance(contacts, ageYears);
    }

    /** A member's attendance over a(place). Times another's own attendance, it is the share of their usual meetings that the two still have. */
    double relativeAttendance(int ageYears) {
        return perAttendance(attendance(ageYears), ageYears);
    }

    private double perAttendance(double amount, int ageYears) {
        double around = place == Place.SCHOOL ? attendance(ageYears) : meanAttendance;
        return around > 0 ? amount / around : 0;
    }

    /** The highest attendance of anyone whom a person of this age can meet there. */
    public double highestAttendance(int ageYears) {
        return place == Place.SCHOOL ? attendance(ageYears) : highestAttendance;
    }

    boolean isolatesAnyone() {
        for (Conduct conduct : byAge) {
            if (conduct.restrictions().isolation() > 0) {
                return true;
            }
        }
        return false;
    }
}
