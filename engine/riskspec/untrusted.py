"""Bounds on what a stranger's package may cost to verify."""

from riskspec.errors import InputError, refuse

MAX_UNPACKED_BYTES = 1_000_000_000
MAX_JSON_BYTES = 100_000_000
MAX_FILES = 50_000
MAX_PAGES = 5_000
ASK_AGAIN = "Ask its publisher for the original."


def too_much(what: str) -> InputError:
    return refuse(f"{what}, which is beyond what verify accepts.", "Ask its publisher for a smaller part.")


class Allowance:
    """The bytes that may still be unpacked."""

    def __init__(self) -> None:
        self.left = MAX_UNPACKED_BYTES

    def spend(self, size: int) -> None:
        if size > self.left:
            raise too_much(f"The package unpacks to more than {MAX_UNPACKED_BYTES // 10**6:,} MB")
        self.left -= size
