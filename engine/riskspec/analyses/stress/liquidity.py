"""Whether each option could pay its members and its calls after a test."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.private.results import PrivateAssetsResult
from riskspec.analyses.stress.gather import StressRun
from riskspec.analyses.stress.results import LiquidityTerms, OptionLiquidity, StressResult
from riskspec.analyses.with_findings import WithFindings
from riskspec.errors import SpecPath, dotted, refuse
from riskspec.findings import Finding, finding
from riskspec.kernels.private.liquidity import after_payments
from riskspec.spec.sections.stress import Liquidity

_TIE = 1e-12


@dataclass(frozen=True)
class LiquidityRun:
    terms: LiquidityTerms
    options: Mapping[str, OptionLiquidity]
    findings: tuple[Finding, ...]


def judge_liquidity(
    at: SpecPath,
    terms: Liquidity,
    run: StressRun,
    illiquid_classes: Collection[str],
    private: WithFindings[PrivateAssetsResult],
) -> LiquidityRun:
    """Pay members and calls after the test's moves

    Liquid holdings take their moves, and illiquid ones `marked` x theirs; nothing is rebalanced. Members then
    withdraw `outflow` x the value as reported, and `calls` x the option's unfunded commitments move from
    liquid to illiquid assets. Illiquid share = (illiquid + calls) / (value - withdrawals). The most outflow
    is 1 - (illiquid + calls) / (`max_illiquid` x value). Passing the limit, or running out, is a breach.
    """
    subject, options, findings = dotted(at), {}, []
    for effect in run.effects:
        label = effect.portfolio.label
        if label.section != "options":
            continue
        weights, own = effect.portfolio.held.weights, private.result.options.get(label.id)
        tied = np.array([group in illiquid_classes for group in effect.portfolio.groups])
        values = weights * (1 + np.nan_to_num(effect.moves) * np.where(tied, terms.marked, 1))
        called = 0.0
        if terms.calls and own and own.illiquid_share:
            if private.result.unfunded is None or own.unfunded is None:
                raise _calls_unknown(at, label.name, has_commitments=private.result.unfunded is not None)
            called = terms.calls * own.unfunded / label.value
        after = after_payments(
            values[~tied].sum(), values[tied].sum(), terms.outflow, called, terms.max_illiquid or 1
        )
        options[label.id] = result = OptionLiquidity(
            illiquid_before=weights[tied].sum(),
            illiquid_share=after.illiquid_share,
            withdrawn=after.withdrawn,
            called=called,
            liquid_left=after.liquid_left,
            most_outflow=after.most_outflow,
            max_illiquid=terms.max_illiquid,
            max_illiquid_met=terms.max_illiquid and after.illiquid_share <= terms.max_illiquid + _TIE,
            can_pay=after.liquid_left >= -_TIE,
            estimated=bool(own and own.estimated),
        )
        facts = {"case": f"options.{label.id}", "name": label.name, "result": result}
        if not result.can_pay:
            findings.append(finding("cannot_pay", subject, **facts))
        if result.max_illiquid_met is False:
            findings.append(finding("max_illiquid_exceeded", subject, **facts))
    exposed = {key for key, each in private.result.options.items() if each.illiquid_share}
    left_out = [each.label for each in run.left_out if each.label.section == "options"]
    if unchecked := [label.name for label in left_out if label.id in exposed]:
        findings.append(finding("liquidity_untested", subject, names=unchecked))
    stated = LiquidityTerms(marked=terms.marked, outflow=terms.outflow, calls=terms.calls)
    return LiquidityRun(stated, options, tuple(findings))


def _calls_unknown(at: SpecPath, name: str, has_commitments: bool) -> Exception:
    if has_commitments:
        message = f"The calls on {name} are unknown, as options share commitments by their holdings in money."
        remedy = "Give a `value` to every option that holds private assets, or remove `calls`."
    else:
        message = "`calls` has no effect, as the fund's commitments are unknown."
        remedy = "Add `cash_flows`, with a row of the type `commitment` for each vehicle, or remove `calls`."
    return refuse(message, remedy, (*at, "liquidity", "calls"))


def add_liquidity(losses: WithFindings[StressResult], liquidity: LiquidityRun) -> WithFindings[StressResult]:
    """Add each option's liquidity to the test's figures"""
    options = {
        key: option.model_copy(update={"liquidity": liquidity.options[key]})
        for key, option in losses.result.options.items()
    }
    return WithFindings(losses.result.model_copy(update={"liquidity": liquidity.terms, "options": options}))
