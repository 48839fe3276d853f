# The simulated trunking system controller. `mptc run` tests it when it is given no bench.
device:
  kind: tsc
  name: Simulated TSC
adapter:
  type: simulated
calibration:
  clockPpm: 0
  carrierPpm: 0.05
  fullScaleHz: 2500
  sendFullScaleHz: 2500
  modulationUncertaintyPercent: 1
  phaseUncertaintyDegrees: 0.2
  sendFullScaleDbuv: 100
  levelUncertaintyDb: 0.2
power:
  source: mains
  nominalV: 230 V
declaration:
  mpt1323Approval: SIMULATED

# These figures are the simulated bench's own, so that each can be seen to fail. They are not those of any standard.
limits:
  dataPpm: { value: 100, source: the simulated bench }
  boundaryPhaseDegrees: { value: 10, source: the simulated bench }
  speechResponseDb: { value: 3, source: the simulated bench }
  dataReceptionDbuv: { value: 6, source: the simulated bench }
  extremes: { lowC: -10, highC: 55, source: the simulated bench }

# Made-up values, which stand in for those from an outside instrument.
entered:
  - clause: MPT1347:C1.transmission
    name: intermodulation attenuation
    conditions: normal
    value: 48
    uncertainty: 1
    instrument: none (simulated)
  - clause: MPT1347:C1.transmission
    name: intermodulation attenuation
    conditions: cold-low
    value: 48
    uncertainty: 1
    instrument: none (simulated)
  - clause: MPT1347:C1.transmission
    name: intermodulation attenuation
    conditions: cold-high
    value: 47
    uncertainty: 1
    instrument: none (simulated)
  - clause: MPT1347:C1.transmission
    name: intermodulation attenuation
    conditions: hot-low
    value: 46
    uncertainty: 1
    instrument: none (simulated)
  - clause: MPT1347:C1.transmission
    name: intermodulation attenuation
    conditions: hot-high
    value: 45
    uncertainty: 1
    instrument: none (simulated)

trunking:
  sys: { net: 0, ndd: 42, lab: 1 }
  lz: 3
  la: 6
  channels:
    control: 21
    traffic: [37, 54, 503]
  units:
    [
      10/1001,
      10/1002,
      10/1003,
      10/1004,
      10/1005,
      10/1006,
      10/1007,
      10/1008,
      10/1009,
      10/1010,
      10/1,
      10/8100,
      20/2001,
      20/2002,
    ]
  served: any
  absentUnits: [10/1099]
  groups: [10/6001, 20/6002]
  timers:
    inactivityS: 6
    callLimitS: 30
    twS: 20
  options:
    registration: { deniedUnit: 10/1021, onDemand: true, unregistered: registered, records: 2 }
    security:
      checkedOn: registration
      duringCalls: true
      numbers:
        - { unit: 10/1001, number: 17/3/70001/90 }
        - { unit: 10/1002, number: 255/15/262143/255 }
    broadcasts:
      everyS: 7
      announced: 21
      withdrawn: 88
      registrationParameters: true
      adjacentSites: { sys: { net: 0, ndd: 50, lab: 1 }, control: 130 }
      voteNow: true
      mark: true
      move: true
    callRestriction:
      barred: { caller: 10/1020, from: 10/1003, to: 10/1005 }
    statusCalls: true
    shortData: { multipleSegments: true, toGroups: true, toTsc: true, tgiS: 2, tggS: 4, tmS: 2 }
    callDiversion:
      chains: [refused, abandoned]
      destinations: [groups, interprefix, pabx, pstn]
      thirdParty: 10/1022
      thirdPartyOnly: true
    interprefixCalls: true
    conversationalGroupCalls: true
    announcementGroupCalls: true
    systemWideCalls: { barredUnit: 10/1010, fromLines: true }
    lineUnitCalls: { units: [10/5001] }
    pabxCalls: { exchanges: [1, 2, 3, 4], extensions: [1000, 8999], operator: true, longNumber: 720045196 }
    callsFromPstn: true
    prearrangedPstnCalls:
      numbers:
        - { caller: 10/1001, ident: 8121, number: 01632 960121 }
        - { caller: 10/1001, ident: 8135, number: 01632 960135 }
        - { caller: 10/1002, ident: 8121, number: 01632 960221 }
      unusedIdent: 8128
    generalPstnCalls:
      numbers: [163296078, 1632 960 789, 1632 960 789 1234567890 98765432101]
    twoBaseCalls:
      sys: { net: 0, ndd: 50, lab: 1 }
      channels: { control: 130, traffic: [147] }
      units: [10/3001]
    nonStandardData: true
    callQueueing: { queueTimeS: 12 }
    setUpProgress: true
    callBack: true
    maintMessages: { broadcast: { everyS: 5, periodicS: 4 }, silBits: 4 }
    trafficChannelReplacement: true
    emergencyCalls: { preEmpts: true }
    includeCalls: true
    fallBack: true
