waiver_expired:
  severity: warning
  meaning: >-
    A waiver ended before the fund's `as_of`, and its breach is still there, so `--strict` fails. Cure the
    breach, or have the waiver renewed.
  message: >-
    The waiver of {{ waiver.code }}, approved by {{ waiver.approved_by }}, ended on {{ waiver.until | date }}.
    The breach is no longer accepted.

waiver_unused:
  severity: warning
  meaning: >-
    A waiver matches no breach. Correct its `subject`, or remove it, so that it cannot accept a later breach
    that nobody has considered.
  message: >-
    The waiver of {{ waiver.code }} for {{ waiver.subject }} matches no breach. {{ hint }}
