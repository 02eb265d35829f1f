# Wang's virtual circuit of three hops, with a sliding window of 20 packets. The sender holds the
# unused part of the window, and acknowledgements take no time. The slow hop2 holds 13.18 packets.
version: 1
stations:
  sender: {service: {erlang: {phases: 2, rate: 1}}, jobs: 5, to: hop1}
  hop1: {service: {erlang: {phases: 2, rate: 1}}, jobs: 5, to: hop2}
  hop2: {service: {erlang: {phases: 2, rate: 0.8}}, jobs: 5, to: hop3}
  hop3: {service: {erlang: {phases: 2, rate: 1}}, jobs: 5, to: sender}
