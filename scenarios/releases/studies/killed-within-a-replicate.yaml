# Killed once it has written a snapshot.
format: 1
model: agents
replicates: 1
start: 2020-03-01
end: 2020-03-14
population: {size: 500000, firstCases: 200}
scale: {fatalityRatio: 1%}
policy: {moves: 6}
testing: {from: 2020-03-01, coverage: 60%}
tracing: {from: 2020-03-01, coverage: 50%}
