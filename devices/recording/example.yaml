# Describes a trunking controller that was recorded, so that the recording is judged against what it declares:
#
#   mptc run --recording site.wav --bench example.yaml --layout forward,return
#
# The recording is named on the command line, so there is no "adapter:" section.
device:
  kind: tsc
  name: Hilltop site controller

calibration:
  # How far off the recorder's clock may be. Left out, it counts as 1000 ppm, too coarse to judge the bit rate.
  clockPpm: 20

trunking:
  sys: 0x5109
  # Tracks whose channel --layout does not name take these in turn, the control channel first.
  channels:
    control: 11
    traffic: [12, 13]
