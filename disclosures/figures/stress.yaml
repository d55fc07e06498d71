stress_tests.<test>:
  moves.<class>: {name: move of <class>}
  options.<option>.return:
    name: return of <option>
    headline: true
    formulas: ["sum[{options.<option>.classes.<class>}]"]
  options.<option>.saa_return:
    name: return of the SAA of <option>
    formulas: ["sum[{options.<option>.saa_classes.<class>}]"]
  options.<option>.classes.<class>: {name: part of <class> in <option>}
  options.<option>.saa_classes.<class>: {name: part of <class> in the SAA of <option>}
  options.<option>.managers.<manager>: {name: part of <manager> in <option>}
  options.<option>.value: {name: value of <option>, unit: count}
  options.<option>.amount: {name: gain of <option>, unit: count, formulas: ["{.value} * {.return}"]}
  options.<option>.max_loss: {name: limit on the loss of <option>}
  options.<option>.max_loss_met: {name: <option> within its limit, unit: verdict, headline: true, rests_on: [.return, .max_loss]}
  options.<option>.drawdown.depth: {name: deepest fall of <option>}
  allocations.<allocation>.return:
    name: return of <allocation>
    formulas: ["sum[{allocations.<allocation>.parts.<asset>.contribution}]"]
  allocations.<allocation>.parts.<asset>.contribution: {name: part of <asset> in <allocation>}
  disclosures.<product>.return:
    name: return of <product>
    formulas: ["sum[{disclosures.<product>.parts.<part>.contribution}]"]
  disclosures.<product>.parts.<part>.contribution: {name: part of <part> in <product>}
