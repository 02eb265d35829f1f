# A class switch, a fork with a quorum, places and a transition, and a closed class.
version: 1
classes:
  plain: {}
  fancy: {}
  user: {reference: think}
stations:
  in:
    perClass:
      plain: {arrivals: {exponential: {rate: 2}}}
    to: sort
  sort: {type: class-switch, perClass: {plain: {becomes: {plain: 0.4, fancy: 0.6}}}, to: split}
  split: {type: fork, to: copy}
  copy: {parallel: 3, service: {exponential: 0.4}, to: vote}
  vote: {type: join, quorum: 2, to: out, perClass: {fancy: {to: shelf}}}
  shelf: {type: place, capacity: 6}
  box: {type: transition, takes: {shelf: {fancy: 2}}, time: {exponential: 1}, gives: {out: {fancy: 1}}}
  think: {type: delay, service: {exponential: 1}, perClass: {user: {jobs: 3}}, to: cpu}
  cpu: {service: {exponential: 0.4}, capacity: 1, whenFull: block, to: think}
  out: sink
