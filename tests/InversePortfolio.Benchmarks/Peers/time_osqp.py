"""Times OSQP, which the paper used, on the programmes that time_cvxopt.py poses. Setting up is timed too: it factors the matrix."""

import statistics
import sys
import time
from array import array

from time_cvxopt import BUDGET_SECONDS, read_problems

import cvxopt
import numpy
import osqp
from scipy import sparse

# The accuracy that CVXPY asks of it.
SETTINGS = {"eps_abs": 1e-5, "eps_rel": 1e-5, "max_iter": 100_000, "polishing": True, "verbose": False}


def compressed(matrix):
    entries = cvxopt.sparse(matrix)
    return sparse.csc_matrix((list(entries.V), (list(entries.I), list(entries.J))), shape=entries.size)


def restate(hessian, linear, rows, limits, equalities, totals):
    limits, totals = numpy.ravel(limits), numpy.ravel(totals)
    lower = numpy.concatenate([numpy.full(len(limits), -numpy.inf), totals])
    constraints = sparse.vstack([compressed(rows), compressed(equalities)], format="csc")
    return sparse.triu(compressed(hessian), format="csc"), numpy.ravel(linear), constraints, lower, numpy.concatenate([limits, totals])


def solve(programme):
    solver = osqp.OSQP()
    solver.setup(*programme, **SETTINGS)
    return solver.solve(raise_error=True).x


def main(source, target):
    problems = read_problems(source)
    programmes = [restate(*arguments) for _, arguments in problems]
    passes = []
    while sum(passes) < BUDGET_SECONDS:
        start = time.perf_counter()
        solutions = [solve(programme) for programme in programmes]
        passes.append(time.perf_counter() - start)

    answers = array("d", [statistics.median(passes) / len(problems)])
    for (previous, _), trades in zip(problems, solutions):
        n = len(previous)
        answers.extend(numpy.ravel(previous) + trades[:n] - trades[n : 2 * n])
    with open(target, "wb") as file:
        answers.tofile(file)


if __name__ == "__main__":
    if sys.argv[1:]:
        main(*sys.argv[1:])
    else:
        print(f"OSQP {osqp.__version__}")
