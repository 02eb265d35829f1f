# A workload for benchmarks: 40,000 jobs wander over 10,000 queues, each linked to four neighbours.
# It makes about 16,000 events per unit of time, and so some 20 million in all.
version: 1
end: 1250
stations:
  node:
    torus: {rows: 100, columns: 100}
    service: {exponential: 1}
    linkDelay: 0.5
    jobs: 4
