# Hamlib tunes a radio, sets its DCS code and keys it. This profile has met only Hamlib's dummy rig:
#   rigctld -m 1 -P RIG -T 127.0.0.1
# Without -T, rigctld lets anyone on the network key the radio. Switch DCS on at the radio: only the code is set.
device: { kind: radio, name: My radio }
adapter: { type: simulated } # Put your own here.
radio: { signalling: [dcs] }
dcs: { code: 023 }

controls:
  default: operator
  transmit: { rigctld: 127.0.0.1:4532, frequencyHz: 145.5 MHz, when: { signal: dcs } }
  stop-transmitting: { rigctld: 127.0.0.1:4532 }
  set-decoder: { rigctld: 127.0.0.1:4532, frequencyHz: 145.5 MHz, when: { system: dcs } }
