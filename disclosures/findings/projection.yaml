projection_flatters:
  severity: warning
  meaning: >-
    A projection gives no `inflation` or no `annual_charge`, so none is allowed for, and its page says so. Give each,
    as `0%` if that is meant.
  message: >-
    The projection gives no `{{ keys | join("` and no `") }}`, so it takes {{ "both" if keys[1:] else "it" }} as zero.
    That makes the pot look larger than savers will find it.
