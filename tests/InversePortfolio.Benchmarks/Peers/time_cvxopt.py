"""Times CVXOPT's qp, at its default tolerances, on the problems that PeerFiles.cs writes.

The variables are purchases b and sales s, so the weights are x = previous + b - s:

    minimise (rho/2) x'Sx - (mean - eta scores)'x + tau sum(b + s)   subject to   b >= 0, 0 <= s <= previous, sum(b - s) = 0.

A third block of variables for x, or a dense matrix of bounds, makes CVXOPT no faster, and at 100 assets far slower.
"""

import os
import platform
import statistics
import sys
import time
from array import array
from itertools import islice

# One core, like the engine's solver. The BLAS reads this when it loads.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import cvxopt
from cvxopt import matrix, solvers, sparse, spdiag, spmatrix

BUDGET_SECONDS = 2


def zeros(rows, columns):
    return spmatrix([], [], [], (rows, columns))


def pose(take, n, factors):
    """Reads one problem, and returns its previous weights and the arguments of qp."""
    rho, tau, eta = take(3)
    mean, scores, previous = take(n), take(n), take(n)
    loadings = take(n, factors)

    # In factor form the exposures y = F'x are variables too, which keeps every matrix sparse.
    risk = rho * (spdiag(take(n)) if factors else take(n, n))
    blocks = [[risk, -risk], [-risk, risk]]
    hessian = spdiag([sparse(blocks), spdiag([rho] * factors)]) if factors else matrix(blocks)
    slope = risk * previous - mean + eta * scores
    linear = matrix([tau + slope, tau - slope] + [0.0] * factors)

    identity = spdiag([1.0] * n)
    bounds = sparse([[-identity, zeros(2 * n, n)], [zeros(n, n), -identity, identity]])
    limits = matrix([matrix(0.0, (2 * n, 1)), previous])
    totals = matrix([[matrix(1.0, (n, 1))], [loadings]]).T
    equalities = matrix([[totals], [-totals]])
    if factors:
        bounds = sparse([[bounds], [zeros(3 * n, factors)]])
        equalities = sparse([[equalities], [sparse([zeros(1, factors), spdiag([-1.0] * factors)])]])
    return previous, (hessian, linear, bounds, limits, equalities, matrix([0.0] + list(-loadings.T * previous)))


def under_mandate(problem, sectors, sector_cap, turnover_cap):
    """Adds a row for each sector, to which the assets belong in turn, and one for turnover."""
    previous, (hessian, linear, bounds, limits, *equalities) = problem
    n, sectors = len(previous), int(sectors)
    members = spmatrix(1.0, [asset % sectors for asset in range(n)], range(n))
    rows = sparse([bounds, sparse([[members], [-members]]), matrix(1.0, (1, 2 * n))])
    return previous, (hessian, linear, rows, matrix([limits, sector_cap - members * previous, turnover_cap]), *equalities)


def read_problems(source):
    with open(source, "rb") as file:
        numbers = iter(array("d", file.read()))

    def take(rows, columns=1):
        return matrix(list(islice(numbers, rows * columns)), (rows, columns), "d")

    count, n, factors = map(int, take(3))
    problems = [pose(take, n, factors) for _ in range(count)]
    if mandate := list(numbers):
        problems = [under_mandate(problem, *mandate) for problem in problems]
    return problems


def main(source, target):
    problems = read_problems(source)
    count, n = len(problems), len(problems[0][0])
    solvers.options["show_progress"] = False
    passes = []
    while sum(passes) < BUDGET_SECONDS:
        start = time.perf_counter()
        solutions = [solvers.qp(*arguments) for _, arguments in problems]
        passes.append(time.perf_counter() - start)

    answers = array("d", [statistics.median(passes) / count])
    for index, ((previous, _), solution) in enumerate(zip(problems, solutions)):
        if solution["status"] != "optimal":
            sys.exit(f"CVXOPT did not solve problem {index}: its status is {solution['status']}.")
        answers.extend(previous + solution["x"][:n] - solution["x"][n : 2 * n])
    with open(target, "wb") as file:
        answers.tofile(file)


def blas():
    """Which BLAS is loaded, where the system tells: it decides CVXOPT's speed on large dense problems."""
    try:
        with open("/proc/self/maps") as maps:
            paths = [line.split()[-1] for line in maps if "blas" in line]
    except OSError:
        paths = []
    if any("openblas" in path for path in paths):
        return "OpenBLAS"
    return "the reference BLAS" if any("/blas/libblas" in path for path in paths) else "an unidentified BLAS"


if __name__ == "__main__":
    if sys.argv[1:]:
        main(*sys.argv[1:])
    else:
        print(f"CVXOPT {cvxopt.__version__} on Python {platform.python_version()} with {blas()}")
