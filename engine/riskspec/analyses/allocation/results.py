from riskspec.result_model import ResultModel


class AllocationResult(ResultModel):
    """Has no keys yet."""
