import * as Plot from "@observablehq/plot";
import { Checks } from "../checks.ts";
import { lawOf } from "../stats/distributions/families.ts";
import { type Hypothesis, plottingPositions } from "../stats/distributions/goodness.ts";
import { checkSample, type Sample } from "../stats/distributions/sample.ts";
import { BLUE, type Figure, figure } from "./figure.ts";
import { INK } from "./legend.ts";

/**
 * The observed values against a distribution's quantiles: a good fit lies along the diagonal.
 * Censoring and late entry are allowed for, by Kaplan and Meier's estimate.
 */
export function probabilityPlot(
  { family, parameters }: Hypothesis,
  sample: Sample,
  options: { title?: string; unit?: string } = {},
): Figure {
  const check = new Checks("draw the probability plot");
  const law = lawOf(family, parameters, check);
  checkSample(sample, check);
  if (sample.above?.some((low, i) => low < sample.values[i]!)) {
    check.fail("banded values have no position to plot");
  }
  const all = plottingPositions(sample).map(({ value, level }) => ({
    value,
    fitted: law.quantile(level),
  }));
  if (all.length === 0) check.fail("every value is censored");
  // The tails say most about a fit, so only the middle is thinned.
  const every = Math.ceil(all.length / 400);
  const points = all.filter((_, k) => k % every === 0 || k < 50 || k >= all.length - 50);
  const ends = [all[0]!, all.at(-1)!].flatMap(({ value, fitted }) => [value, fitted]);
  const domain = [Math.min(...ends), Math.max(...ends)];
  const unit = options.unit ? ` (${options.unit})` : "";
  return figure({
    title: options.title,
    alt: `Observed values against the quantiles of a ${family} distribution, over the diagonal.`,
    width: 520,
    height: 380,
    x: { label: `Quantile of the ${family} fit${unit}`, domain, inset: 8, grid: true },
    y: { label: `Observed${unit}`, domain, inset: 8, grid: true },
    keys: [{ label: "Observed", shape: "dot", color: BLUE }, {
      label: "A perfect fit",
      shape: "dashes",
    }],
    marks: [
      Plot.line(domain.map((end) => [end, end]), { stroke: INK, strokeDasharray: "4 3" }),
      Plot.dot(points, { x: "fitted", y: "value", fill: BLUE, r: points.length > 50 ? 2 : 4 }),
    ],
  });
}
