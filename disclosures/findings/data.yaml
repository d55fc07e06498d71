simulated_data:
  severity: note
  meaning: The source is marked `simulated`. Every document that uses it says so.
  message: "{{ file }} holds simulated data. It describes no real fund or market."
