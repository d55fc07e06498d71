from riskspec.result_model import ResultModel


class MandateResult(ResultModel):
    """Has no keys yet."""
