"""Second-order cone programmes, solved by Clarabel and checked."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from riskspec.kernels.arrays import Floats
from riskspec.kernels.constraints import TOLERANCE, Constraints, InfeasibleError, UnsolvedError

_ACCURACIES = (1e-11, 1e-8)


@dataclass(frozen=True)
class Cone:
    """|matrix @ x + offset| <= slope @ x + limit, where |.| is the Euclidean length."""

    matrix: Floats
    offset: Floats
    slope: Floats
    limit: float

    def holds_at(self, x: Floats) -> bool:
        return bool(np.linalg.norm(self.matrix @ x + self.offset) <= self.slope @ x + self.limit + TOLERANCE)


def covariance_root(covariance: Floats) -> Floats:
    """A square matrix R with |R @ w|² = w' covariance w. The covariance may be singular."""
    variances, directions = np.linalg.eigh(covariance)
    root: Floats = (directions * np.sqrt(variances.clip(0))).T
    return root


def solve_conic(
    cost: Floats, constraints: Constraints, cones: Sequence[Cone] = (), hessian: Floats | None = None
) -> Floats:
    """Minimise cost @ x + x' hessian x / 2. Raises InfeasibleError or UnsolvedError.

    Tolerances are absolute, so scale the cost and each cone to about unit size.
    """
    import clarabel
    from scipy import sparse

    matrix, lower, upper = constraints.matrix, constraints.lower, constraints.upper
    equal = lower == upper
    capped, floored = np.isfinite(upper) & ~equal, np.isfinite(lower) & ~equal
    blocks = [matrix[equal], matrix[capped], -matrix[floored]]
    sides = [upper[equal], upper[capped], -lower[floored]]
    kinds = [
        clarabel.ZeroConeT(int(equal.sum())),
        clarabel.NonnegativeConeT(int(capped.sum() + floored.sum())),
    ]
    for cone in cones:
        blocks.append(-np.vstack([cone.slope, cone.matrix]))
        sides.append(np.append(cone.limit, cone.offset))
        kinds.append(clarabel.SecondOrderConeT(1 + len(cone.offset)))
    curvature = sparse.csc_matrix((len(cost), len(cost)) if hessian is None else np.triu(hessian))
    problem = curvature, cost, sparse.csc_matrix(np.vstack(blocks)), np.concatenate(sides), kinds

    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads = False, 1
    for accuracy in _ACCURACIES:
        settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = accuracy
        answer = clarabel.DefaultSolver(*problem, settings).solve()
        x, status = np.array(answer.x), str(answer.status)
        if status == "Solved" and constraints.hold_at(x) and all(cone.holds_at(x) for cone in cones):
            return constraints.tidied(x)
    raise InfeasibleError if status.endswith("PrimalInfeasible") else UnsolvedError(status)
