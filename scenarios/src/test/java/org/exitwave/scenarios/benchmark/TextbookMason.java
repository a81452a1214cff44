package org.exitwave.scenarios.benchmark;

import sim.engine.Sequence;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.continuous.Continuous2D;
import sim.util.Bag;
import sim.util.Double2D;

/** The agent model as a MASON user would write it: the speed baseline. Arguments: replicates. */
public class TextbookMason extends SimState {
    static final int N = 2000, DAYS = 200;
    static final double SIDE = 490;
    final Continuous2D field = new Continuous2D(5, SIDE, SIDE);
    final Person[] people = new Person[N];
    int day, moves = 18, everInfected;
    double distancing = 0.1, confinement = 0.9;
    long walked;

    class Person implements Steppable {
        final Double2D home = new Double2D(random.nextDouble() * SIDE, random.nextDouble() * SIDE);
        final double susceptibility = 1 + 0.2 * random.nextGaussian(), compliance = random.nextDouble();
        int contagiousFrom = Integer.MAX_VALUE, contagiousTo;
        double dose;

        boolean contagious() {
            return day >= contagiousFrom && day < contagiousTo;
        }

        void infect(int latent) {
            everInfected++;
            contagiousFrom = day + latent;
            double meanlog = random.nextDouble() < 0.075 ? 2.99 : 2.52;
            contagiousTo = contagiousFrom + (int) Math.round(Math.exp(meanlog + 0.223 * random.nextGaussian()));
        }

        public void step(SimState state) {
            if (contagious() && day > contagiousFrom && compliance < confinement) {
                return;
            }
            Double2D at = field.getObjectLocation(this);
            field.setObjectLocation(
                    this,
                    new Double2D(
                            reflect(at.x + 100 * random.nextGaussian()), reflect(at.y + 100 * random.nextGaussian())));
            walked++;
        }
    }

    static double reflect(double x) {
        while (x < 0 || x > SIDE) {
            x = x < 0 ? -x : 2 * SIDE - x;
        }
        return x;
    }

    TextbookMason(long seed) {
        super(seed);
    }

    void expose() {
        Bag near = new Bag();
        for (Person source : people) {
            if (!source.contagious()) {
                continue;
            }
            Double2D at = field.getObjectLocation(source);
            field.getNeighborsExactlyWithinDistance(at, 5, false, true, true, near);
            for (int i = 0; i < near.numObjs; i++) {
                Person p = (Person) near.objs[i];
                if (p.contagiousFrom != Integer.MAX_VALUE) {
                    continue;
                }
                double squared = at.distanceSq(field.getObjectLocation(p));
                if (squared < 4 && random.nextDouble() < distancing) {
                    squared = 4;
                }
                p.dose += 1 / Math.max(squared, 0.04);
            }
        }
    }

    void simulate() {
        start();
        for (int i = 0; i < N; i++) {
            people[i] = new Person();
        }
        for (int i = 0; i < 5; i++) {
            people[i].infect(0);
        }
        schedule.scheduleRepeating(new Sequence(people), 0, 1);
        schedule.scheduleRepeating((Steppable) s -> expose(), 1, 1);
        for (int anchor = -1; day < DAYS; day++) {
            if (anchor < 0 && everInfected >= 0.13 * N) {
                anchor = day;
                moves = 14;
                distancing = 0.5;
            }
            if (anchor >= 0 && day == anchor + 6) {
                moves = 7;
                distancing = 0.6;
                confinement = 1;
            }
            for (Person p : people) {
                field.setObjectLocation(p, p.home);
                p.dose = 0;
            }
            for (int m = 0; m < moves; m++) {
                schedule.step(this);
            }
            for (Person p : people) {
                if (p.contagiousFrom == Integer.MAX_VALUE && p.susceptibility * p.dose > 1) {
                    p.infect(Math.max(1, (int) Math.round(Math.exp(1.621 + 0.418 * random.nextGaussian()))));
                }
            }
        }
    }

    public static void main(String[] args) {
        int replicates = Integer.parseInt(args[0]);
        long began = System.nanoTime(), walked = 0, infected = 0;
        for (int r = 0; r < replicates; r++) {
            TextbookMason model = new TextbookMason(r + 1);
            model.simulate();
            walked += model.walked;
            infected += model.everInfected;
        }
        double seconds = (System.nanoTime() - began) / 1e9;
        System.out.printf(
                "attack %.3f, %.0f ns a move, seconds a replicate: %.4f%n",
                infected / (double) N / replicates, seconds * 1e9 / walked, seconds / replicates);
    }
}
