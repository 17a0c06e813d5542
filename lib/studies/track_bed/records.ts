/** Geometry inspections, and the parameters of a tamping problem. */
import { Checks, FINITE, NON_NEGATIVE, POSITIVE, whole } from "../../checks.ts";
import { checkTampingProblem, type TampingProblem } from "../../models/track_bed/problem.ts";
import { firstSpelling } from "../../tables/names.ts";
import { readParameterTable } from "../../tables/parameters.ts";
import { measuredIn, optional, type ReadOptions, readRows } from "../../tables/records.ts";
import { nameOf, type Source, tableIn } from "../../tables/source.ts";
import { openFolder } from "../folder.ts";
import { nonEmpty } from "../records.ts";

export interface GeometryRecords {
  inspections: { section: string; date: Date; defect: number }[];
  tampings: { section: string; date: Date }[];
}

/**
 * Reads the records for `fitDegradationCurve` from a folder or workbook: `inspections`, with `section`,
 * `date` and `defect`, and `tampings`, with `section` and `date`.
 */
export async function loadGeometryRecords(
  folder: string | URL,
  options: ReadOptions = {},
): Promise<GeometryRecords> {
  const path = openFolder("track_bed", folder),
    records: GeometryRecords = { inspections: [], tampings: [] };
  const spelt = firstSpelling(),
    source = tableIn(path, "inspections");
  await readRows(
    source,
    { section: "text", date: "date", defect: NON_NEGATIVE },
    options,
    ({ section, date, defect }) =>
      records.inspections.push({
        section: spelt(section),
        date: new Date(date),
        defect,
      }),
  );
  nonEmpty(records.inspections, source);

  await readRows(
    tableIn(path, "tampings"),
    { section: "text", date: "date" },
    options,
    ({ section, date }) =>
      records.tampings.push({
        section: spelt(section),
        date: new Date(date),
      }),
  );
  return records;
}

const RANGES = {
  periods: whole(1),
  monthsPerPeriod: measuredIn("months", POSITIVE),
  inspectAbove: FINITE,
  tampAbove: FINITE,
  limit: FINITE,
  tampingCost: NON_NEGATIVE,
  inspectionCost: NON_NEGATIVE,
  discountRate: FINITE,
  budget: optional(NON_NEGATIVE),
  startingAge: optional(measuredIn("months", NON_NEGATIVE)),
  defectAfterTamping: optional(NON_NEGATIVE),
};

export async function readTampingParameters(
  source: Source,
  options: ReadOptions,
): Promise<Omit<TampingProblem, "curve">> {
  const parameters = await readParameterTable(source, RANGES, options);
  checkTampingProblem({ ...parameters, curve: [0] }, new Checks(`read ${nameOf(source)}`));
  return parameters;
}

/** Reads all of a tamping problem but its curve, from a table like data/track_bed/parameters.csv. */
export function loadTampingParameters(
  file: string | URL,
  options: ReadOptions = {},
): Promise<Omit<TampingProblem, "curve">> {
  return readTampingParameters(file, options);
}
