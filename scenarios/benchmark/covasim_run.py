"""Runs Covasim for the benchmark: covasim_run.py CHECKOUT PEOPLE DAYS BETA LOCKDOWN_DAY CONTACT_LEFT"""
import sys
import time

checkout, people, days, beta, lockdown_day, contact_left = sys.argv[1], *map(float, sys.argv[2:])
sys.path.insert(0, checkout)
import covasim as cv

# Its hybrid population has homes, schools, workplaces and the community. Waning is off, as in the town, which makes it faster.
sim = cv.Sim(pop_type="hybrid", location="uk", pop_size=int(people), pop_infected=int(people) // 5000,
             n_days=int(days), beta=beta, use_waning=False, verbose=0, rand_seed=1,
             interventions=cv.change_beta(int(lockdown_day), contact_left, layers=["s", "w", "c"]))
sim.initialize()
began = time.perf_counter()
sim.run()
print(f"seconds: {time.perf_counter() - began:.3f}")
print(f"infected: {sim.results['cum_infections'][-1]:.0f}")
