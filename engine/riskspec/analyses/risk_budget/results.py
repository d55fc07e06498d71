from riskspec.result_model import ResultModel


class ManagerResult(ResultModel):
    """Has no keys yet."""


class OptionResult(ResultModel):
    """Has no keys yet."""


class RiskBudgetResult(ResultModel):
    """Has no keys yet."""
