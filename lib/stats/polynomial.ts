import { Matrix, QrDecomposition } from "ml-matrix";
import { Checks, FINITE, whole } from "../checks.ts";
import { sumOf } from "../numbers.ts";
import { solvePositive } from "../solvers/minimise.ts";

/** A polynomial's value. Its coefficients come constant first. */
export function polynomialAt(coefficients: number[], x: number): number {
  return coefficients.reduceRight((value, coefficient) => value * x + coefficient, 0);
}

/** Powers of x scaled to at most 1, which keeps the equations well conditioned, and the way back. */
function design(
  x: number[],
  y: number[],
  degree: number,
  check: Checks,
): { rows: number[][]; unscale: (c: number[]) => number[] } {
  check.number("degree", degree, whole(0, 8));
  check.list("x", x);
  check.list("y", y);
  if (x.length !== y.length) check.fail(`x has ${x.length} values and y has ${y.length}`);
  for (const value of x) check.number("each of x", value, FINITE);
  for (const value of y) check.number("each of y", value, FINITE);
  const distinct = new Set(x).size;
  if (distinct <= degree) {
    check.fail(`degree ${degree} needs ${degree + 1} distinct points, but there are ${distinct}`);
  }
  const scale = x.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  return {
    rows: x.map((value) =>
      Array.from({ length: degree + 1 }, (_, power) => (value / scale) ** power)
    ),
    unscale: (coefficients) => coefficients.map((c, power) => c / scale ** power),
  };
}

function leastSquares(rows: number[][], y: number[]): number[] {
  return new QrDecomposition(new Matrix(rows)).solve(Matrix.columnVector(y)).getColumn(0);
}

/** The least-squares polynomial, constant first, and the share of y's variance that it explains. */
export function fitPolynomial(
  x: number[],
  y: number[],
  degree: number,
): { coefficients: number[]; rSquared: number } {
  const { rows, unscale } = design(x, y, degree, new Checks("fit the polynomial"));
  const coefficients = unscale(leastSquares(rows, y));
  const mean = sumOf(y, (value) => value) / y.length;
  const total = sumOf(y, (value) => (value - mean) ** 2);
  const left = sumOf(y.keys(), (i) => (y[i]! - polynomialAt(coefficients, x[i]!)) ** 2);
  return { coefficients, rSquared: total === 0 ? 1 : 1 - left / total };
}

/**
 * The polynomial below which a share `level` of y lies: quantile regression, by Hunter and Lange's
 * reweighted least squares. It assumes nothing about how y is distributed.
 */
export function fitQuantilePolynomial(
  x: number[],
  y: number[],
  degree: number,
  level: number,
  check: Checks,
): number[] {
  const { rows, unscale } = design(x, y, degree, check);
  let coefficients = leastSquares(rows, y);
  const floor = 1e-9 * (sumOf(y, Math.abs) / y.length || 1);
  for (let round = 0, before = Infinity; round < 2000; round++) {
    const normal = coefficients.map(() => coefficients.map(() => 0)),
      right = coefficients.map(() => 0);
    let loss = 0;
    for (const [i, row] of rows.entries()) {
      const residual = y[i]! - polynomialAt(coefficients, row[1] ?? 0),
        weight = 1 / (floor + Math.abs(residual));
      loss += residual * (residual > 0 ? level : level - 1);
      for (let p = 0; p <= degree; p++) {
        right[p]! += row[p]! * (weight * y[i]! + 2 * level - 1);
        for (let q = 0; q <= degree; q++) normal[p]![q]! += weight * (row[p]! * row[q]!);
      }
    }
    if (before - loss <= 1e-10 * loss) break;
    before = loss;
    coefficients = solvePositive(normal, right) ?? coefficients;
  }
  return unscale(coefficients);
}
