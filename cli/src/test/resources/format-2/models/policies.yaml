# Impatience, retrials, batches, blocking, types of server and a region.
version: 1
stations:
  in: {arrivals: {exponential: {rate: 2}}, batchArrivals: {1: 0.5, 3: 0.5}, to: [hasty, line, oven, crew]}
  hasty: {service: {exponential: 2}, patience: {exponential: 4}, balking: {3: 0.5}, to: out}
  line: {service: {exponential: 1}, capacity: 1, whenFull: retry, retrial: {exponential: 2}, to: out}
  oven: {service: {uniform: {min: 1, max: 2}}, batchService: {least: 2, most: 3}, to: out}
  crew:
    serverTypes:
      quick: {servers: 1, service: {exponential: 1.5}}
      slow: {servers: 2, service: {exponential: 4}}
    to: out
  belt: {arrivals: {mmpp2: {rates: [2, 1], switches: [1, 1]}}, to: cut}
  cut: {service: {exponential: 0.5}, to: pack}
  pack: {service: {exponential: 0.8}, capacity: 2, whenFull: block, to: out}
  gate: {arrivals: {exponential: 0.6}, to: wash}
  wash: {type: delay, service: {exponential: 1}, to: dry}
  dry: {service: {exponential: 0.5}, to: out}
  hall: {type: region, stations: [wash, dry], capacity: 2, whenFull: wait}
  out: sink
