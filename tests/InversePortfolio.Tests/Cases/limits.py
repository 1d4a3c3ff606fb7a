"""Writes limits.json: seeded problems under every kind of limit, solved by CVXOPT. Run it from this folder."""
import json

import numpy as np
from cvxopt import matrix, solvers


def draw(seed: int) -> dict:
    random = np.random.default_rng(seed)
    n = int(random.integers(4, 10))
    loadings = random.normal(0, 0.15, (n, 2))
    previous = np.diff([0, *np.sort(random.integers(0, 21, n - 1)), 20]) / 20
    allowed = (previous + 3 / n) / 4
    scores = random.uniform(0, 1, n).round(2)
    first = (np.arange(n) < n // 2) * 1.0
    overlapping = (np.arange(n) % 2 == 0) * 1.0
    rows = [first, -overlapping, scores, np.eye(n)[0]]
    caps = [np.ceil(100 * row @ allowed) / 100 for row in rows]
    upper = max(0.4, caps[3]) if seed % 2 else 1.0
    if seed % 3 == 0:  # Groups that add up to the budget.
        rows, caps = [*rows, 1 - first], [*caps, 1 - caps[0]]
    if seed % 3 == 1:  # The same group twice, and a limit that is also a bound.
        rows, caps = [*rows, first, np.eye(n)[1]], [*caps, caps[0], upper]
    return dict(
        rho=float(random.choice([1, 3, 10])), tau=float(random.choice([0, 0.005, 0.02])), eta=0.05,
        mean=random.normal(0.06, 0.08, n).round(3), covariance=(loadings @ loadings.T + np.diag(random.uniform(0.02, 0.08, n))).round(4),
        scores=scores, previous=previous, rows=np.array(rows) + 0.0, caps=np.array(caps), lower=-0.3 if seed % 4 < 2 else 0.0, upper=upper,
        turnover=round(np.abs(allowed - previous).sum() + random.choice([0.06, 0.3, 2]), 2), leverage=float(random.choice([1.1, 1.3])))


def solve(case: dict) -> dict:
    """The variables are the weights, their absolute trades and their absolute values."""
    n = len(case["mean"])
    one, none = np.eye(n), np.zeros((n, n))
    ones, zeros, previous = np.ones(n), np.zeros(n), case["previous"]
    blocks = [
        ([one, none, none], case["upper"] * ones), ([-one, none, none], -case["lower"] * ones),
        ([one, -one, none], previous), ([-one, -one, none], -previous), ([one, none, -one], zeros), ([-one, none, -one], zeros),
        ([case["rows"], 0 * case["rows"], 0 * case["rows"]], case["caps"]),
        ([[zeros], [ones], [zeros]], [case["turnover"]]), ([[zeros], [zeros], [ones]], [case["leverage"]])]
    curvature = np.zeros((3 * n, 3 * n))
    curvature[:n, :n] = case["rho"] * case["covariance"]
    slope = np.r_[case["eta"] * case["scores"] - case["mean"], case["tau"] * ones, zeros]
    programme = [
        curvature, slope, np.vstack([np.hstack(rows) for rows, _ in blocks]), np.concatenate([bounds for _, bounds in blocks]),
        np.r_[ones, zeros, zeros][None], np.ones(1)]
    # A problem with no interior breaks down at the tightest tolerances, so take the tightest that it reaches.
    answers = (
        solvers.qp(*map(matrix, programme), kktsolver="ldl", options=dict(show_progress=False, abstol=gap, reltol=0, feastol=1e-10))
        for gap in [1e-15, 1e-14, 1e-13, 1e-12, 1e-11])
    answer = next(answer for answer in answers if answer["status"] == "optimal")
    return case | dict(weights=np.array(answer["x"])[:n, 0].round(12), utility=-answer["primal objective"])


lines = [json.dumps(solve(draw(seed)), default=np.ndarray.tolist, separators=(",", ":")) for seed in range(24)]
with open("limits.json", "w") as file:
    file.write("[\n" + ",\n".join(lines) + "\n]\n")
