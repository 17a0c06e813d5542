/**
 * The building blocks of the families. Special functions come from stdlib. The rest are closed
 * forms, written in logarithms because a censored likelihood needs the far tail, where 1 − F is 0.
 */
import erfcinv from "@stdlib/math-base-special-erfcinv";
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import gammaln from "@stdlib/math-base-special-gammaln";
import normalLogCdf from "@stdlib/stats-base-dists-normal-logcdf";

/** A distribution with its parameters set. */
export interface Law {
  logDensity: (x: number) => number;
  cdf: (x: number) => number;
  /** ln(1 − F). */
  logSurvival: (x: number) => number;
  quantile: (p: number) => number;
}

/** ln P(from < X ≤ to), from whichever tail keeps its digits. */
export function logChanceBetween(law: Law, from: number, to: number): number {
  const below = law.cdf(to);
  if (below < 0.5) return Math.log(below - law.cdf(from));
  const beyond = law.logSurvival(from);
  return beyond === -Infinity
    ? beyond
    : beyond + Math.log(-Math.expm1(law.logSurvival(to) - beyond));
}

export const SMALLEST_EXTREME: Law = {
  logDensity: (z) => z === Infinity ? -z : z - Math.exp(z),
  cdf: (z) => -Math.expm1(-Math.exp(z)),
  logSurvival: (z) => -Math.exp(z),
  quantile: (p) => Math.log(-Math.log1p(-p)),
};

export const LARGEST_EXTREME: Law = {
  logDensity: (z) => SMALLEST_EXTREME.logDensity(-z),
  cdf: (z) => Math.exp(-Math.exp(-z)),
  logSurvival: (z) => z > 40 ? -z : Math.log(-Math.expm1(-Math.exp(-z))),
  quantile: (p) => -Math.log(-Math.log(p)),
};

export const LOGISTIC: Law = {
  logDensity: (z) => -Math.abs(z) - 2 * Math.log1p(Math.exp(-Math.abs(z))),
  cdf: (z) => 1 / (1 + Math.exp(-z)),
  logSurvival: (z) => -Math.max(z, 0) - Math.log1p(Math.exp(-Math.abs(z))),
  quantile: (p) => Math.log(p) - Math.log1p(-p),
};

export const NORMAL: Law = {
  logDensity: (z) => -(z * z + Math.log(2 * Math.PI)) / 2,
  cdf: (z) => Math.exp(normalLogCdf(z, 0, 1)),
  logSurvival: (z) => normalLogCdf(-z, 0, 1),
  quantile: (p) => -Math.SQRT2 * erfcinv(2 * p),
};

export const UNIT_UNIFORM: Law = {
  logDensity: (z) => z >= 0 && z <= 1 ? 0 : -Infinity,
  cdf: (z) => Math.min(1, Math.max(0, z)),
  logSurvival: (z) => Math.log1p(-UNIT_UNIFORM.cdf(z)),
  quantile: (p) => p,
};

/** The law of location + scale × Z. */
export function shifted(law: Law, location: number, scale: number): Law {
  const logScale = Math.log(scale);
  return {
    logDensity: (x) => law.logDensity((x - location) / scale) - logScale,
    cdf: (x) => law.cdf((x - location) / scale),
    logSurvival: (x) => law.logSurvival((x - location) / scale),
    quantile: (p) => location + scale * law.quantile(p),
  };
}

/** The law of exp(location + scale × Z). The density at 0 is its limit from above. */
export function exponentiated(standard: Law, location: number, scale: number): Law {
  const law = shifted(standard, location, scale);
  const log = (x: number): number => x > 0 ? Math.log(x) : -Infinity;
  return {
    logDensity(x) {
      if (x < 0 || x === Infinity) return -Infinity;
      const y = Math.log(x || Number.MIN_VALUE);
      return law.logDensity(y) - y;
    },
    cdf: (x) => law.cdf(log(x)),
    logSurvival: (x) => law.logSurvival(log(x)),
    quantile: (p) => Math.exp(law.quantile(p)),
  };
}

/** The law of the logarithm of a gamma variable of scale 1. */
export function logGamma(shape: number): Law {
  const constant = gammaln(shape);
  return {
    logDensity: (z) => shape * z - Math.exp(z) - constant,
    cdf: (z) => z > 700 ? 1 : gammainc(Math.exp(z), shape, true, false),
    logSurvival: (z) => z > 700 ? -Infinity : Math.log(gammainc(Math.exp(z), shape, true, true)),
    quantile: (p) => Math.log(gammaincinv(p, shape, false)),
  };
}

/** The standard generalised extreme value law. A negative shape bounds it above. */
export function generalisedExtreme(shape: number): Law {
  if (shape === 0) return LARGEST_EXTREME;
  const reduced = (z: number): number => Math.log1p(Math.max(-1, shape * z)) / shape;
  return {
    logDensity(z) {
      const y = reduced(z);
      return Number.isFinite(y) ? LARGEST_EXTREME.logDensity(y) - shape * y : -Infinity;
    },
    cdf: (z) => LARGEST_EXTREME.cdf(reduced(z)),
    logSurvival: (z) => LARGEST_EXTREME.logSurvival(reduced(z)),
    quantile: (p) => Math.expm1(shape * LARGEST_EXTREME.quantile(p)) / shape,
  };
}

/** The law whose survival is exp(−shape × (e^(rate × x) − 1)). */
export function gompertz(shape: number, rate: number): Law {
  const logSurvival = (x: number): number => x > 0 ? -shape * Math.expm1(rate * x) : 0;
  const atZero = Math.log(shape * rate);
  return {
    logDensity: (x) => x < 0 || x === Infinity ? -Infinity : atZero + rate * x + logSurvival(x),
    cdf: (x) => 0 - Math.expm1(logSurvival(x)),
    logSurvival,
    quantile: (p) => Math.log1p(-Math.log1p(-p) / shape) / rate,
  };
}
