options.<option>:
  performance.<period>.return:
    name: members' return over <period>
    formulas: ["{.saa_return} + {.allocation} + {.selection} + {.unexplained}"]
  performance.<period>.saa_return: {name: SAA's return over <period>}
  performance.<period>.excess: {name: excess over <period>, formulas: ["{.return} - {.saa_return}"]}
  performance.<period>.allocation:
    name: allocation effect over <period>
    formulas: ["sum[{performance.<period>.classes.<class>.allocation}]"]
  performance.<period>.selection:
    name: selection effect over <period>
    formulas: ["sum[{performance.<period>.classes.<class>.selection}]"]
  performance.<period>.unexplained:
    name: unexplained return over <period>
    formulas: ["{.excess} - {.allocation} - {.selection}"]
  performance.<period>.classes.<class>.allocation: {name: allocation effect of <class>}
  performance.<period>.classes.<class>.selection: {name: selection effect of <class>}
  performance.<period>.inflation: {name: inflation over <period>}
  performance.<period>.objective: {name: objective over <period>, rests_on: [.inflation]}
  performance.<period>.objective_met:
    {name: objective met over <period>, unit: verdict, headline: true, rests_on: [.return, .objective]}
  worst.periods.<length>.return: {name: worst return over <length>}
