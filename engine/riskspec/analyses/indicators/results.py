from riskspec.result_model import ResultModel


class IndicatorsResult(ResultModel):
    """Has no keys yet."""
