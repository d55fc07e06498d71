padding_dropped:
  severity: note
  meaning: >-
    Three or more returns of exactly zero open or close a series. They are read as the time before its launch or after its
    close. If they are real, set the source's `padding` to `kept`.
  message: >-
    {{ series }} {{ end }} with {{ count | counted("return") }} of exactly zero, from {{ start | date }} to {{ stop | date }}. They
    are left out, as the time {{ "before its launch" if end == "opens" else "after its close" }}.
padding_kept:
  severity: warning
  needs_decision: true
  meaning: >-
    Zeros before a launch or after a close are not returns, and hide risk. Set the source's `padding` to `dropped`, as
    format 3 does.
  message: >-
    {{ series }} {{ end }} with {{ count | counted("return") }} of exactly zero, from {{ start | date }} to {{ stop | date }}. They
    are counted as real, so any risk or loss over those dates is understated.
