# Wang's central server: three jobs circulate between a CPU and two disks, with a new service time
# at each visit. The network has product form, and the CPU holds 63/29 = 2.172 jobs on average.
version: 1
stations:
  cpu:
    service: {exponential: 0.01}
    jobs: 1
    to: {cpu: 1/3, disk1: 1/3, disk2: 1/3}
  disk:
    parallel: 2
    service: {exponential: 0.01}
    jobs: 1
    to: cpu
