# Wang's central server with 300 jobs that each keep one length, so that there is no product form.
# The lengths are drawn once, and the results therefore depend on the seed however long the run is.
version: 1
classes:
  job: {length: {exponential: 0.01}}
stations:
  cpu:
    service: 1
    jobs: 100
    to: {cpu: 1/3, disk1: 1/3, disk2: 1/3}
  disk:
    parallel: 2
    service: 1
    jobs: 100
    to: cpu
