import { fitDistribution } from "permaway";
import { NON_NEGATIVE, whole } from "../../lib/checks.ts";
import { Z95 } from "../../lib/stats/intervals.ts";
import { readRecords } from "../../lib/tables/records.ts";
import type { Check } from "./check.ts";

export async function insulatingFluid(path: string): Promise<Check[]> {
  const rows = await readRecords(path, { kv: NON_NEGATIVE, minutes: NON_NEGATIVE });
  const values = rows.filter(({ kv }) => kv === 34).map(({ minutes }) => minutes);
  const { parameters, intervals, logLikelihood } = fitDistribution("weibull", { values });
  const error = (name: "shape" | "scale"): number =>
    parameters[name] * Math.log(intervals![name].high / parameters[name]) / Z95;
  return [
    { what: "Weibull scale at 34 kV", known: 12.22222, computed: parameters.scale, within: 1e-5 },
    { what: "Its standard error", known: 3.84707, computed: error("scale"), within: 1e-4 },
    { what: "Weibull shape at 34 kV", known: 0.77082, computed: parameters.shape, within: 1e-5 },
    { what: "Its standard error", known: 0.13603, computed: error("shape"), within: 1e-5 },
    { what: "Log-likelihood", known: -68.38603, computed: logLikelihood, within: 1e-5 },
  ];
}

export async function powerTransformer(path: string): Promise<Check[]> {
  const rows = await readRecords(path, {
    time: NON_NEGATIVE,
    event: whole(0, 1),
    entry: NON_NEGATIVE,
  });
  const sample = {
    values: rows.map((r) => r.time),
    censored: rows.map((r) => r.event === 0),
    entry: rows.map((r) => r.entry),
  };
  const [weibull, gompertz] = [
    fitDistribution("weibull", sample),
    fitDistribution("gompertz", sample),
  ];
  // The published Gompertz fit is itself only converged to about one part in 10,000.
  return [
    { what: "Weibull shape", known: 3.46597, computed: weibull.parameters.shape, within: 1e-5 },
    {
      what: "Weibull rate",
      known: 0.0122785,
      computed: 1 / weibull.parameters.scale,
      within: 1e-7,
    },
    {
      what: "Weibull log-likelihood",
      known: -1698.24275,
      computed: weibull.logLikelihood,
      within: 1e-5,
    },
    {
      what: "Gompertz shape",
      known: 0.00865741,
      computed: gompertz.parameters.shape,
      within: 9e-7,
    },
    { what: "Gompertz rate", known: 0.06062632, computed: gompertz.parameters.rate, within: 6e-6 },
    {
      what: "Gompertz log-likelihood",
      known: -1685.11223,
      computed: gompertz.logLikelihood,
      within: 1e-5,
    },
  ];
}

export async function portPirie(path: string): Promise<Check[]> {
  const values = (await readRecords(path, { sea_level_m: NON_NEGATIVE })).map((row) =>
    row.sea_level_m
  );
  const { parameters, logLikelihood } = fitDistribution("gev", { values });
  return [
    { what: "GEV location", known: 3.8747, computed: parameters.location, within: 1e-4 },
    { what: "GEV scale", known: 0.198, computed: parameters.scale, within: 1e-4 },
    { what: "GEV shape", known: -0.0501, computed: parameters.shape, within: 1e-4 },
    { what: "Log-likelihood", known: 4.339058, computed: logLikelihood, within: 1e-6 },
  ];
}
