# A workload for benchmarks: 40,000 jobs wander over 10,000 queues, each linked to four neighbours.
version: 1
stations:
  node:
    torus: {rows: 100, columns: 100}
    service: {exponential: 1}
    linkDelay: 0.5
    jobs: 4
