import { type Claim, judge, withChangedInputs, withHeadlines } from "../../claims/claim.ts";
import { leastBy, significant, sumOf } from "../../numbers.ts";
import { momentsOf } from "../../stats/distributions/sample.ts";
import { type DelayRun, runsAt } from "./runs.ts";
import { type DelaySetting, type DelayStudy, inputsOf, PAPER } from "./study.ts";

/** The runs that the claims are judged on. */
export interface DelayEvidence {
  /** One run at every point of the grid, under both strategies. */
  grid: DelayRun[];
  /** Replications of Table 3's settings, which also give the deviation of one run. */
  replicated: DelayRun[];
  /** Replications at 10 km/h and 14 days, at lengths that include 500 and 700 years. */
  lengths: DelayRun[];
}

type Output = "gain" | "cost" | "benefit" | "unavailability";

const READING =
  "what closures do to inspections, wear and the restriction (inferred: the reading that comes closest)";
const HEADLINES = new Map([
  ["figure-16-100-40", "With prices fitted to Table 3, a benefit outside it is missed by a fifth"],
  ["figure-23-delay-10", "Even a short delay calls for a speed restriction"],
]);

function restsOn(output: Output): string[] {
  return output === "unavailability"
    ? [READING]
    : [READING, "the omitted prices (fitted to Table 3)"];
}

function place({ restrictedSpeed, repairDelay }: Omit<DelaySetting, "grouping">): string {
  return `${restrictedSpeed} km/h, ${repairDelay} days`;
}

/** The deviation of one run, pooled over the replicated settings. */
function deviation(replicated: DelayRun[], output: Output): number {
  const groups = [...Map.groupBy(replicated, (run) => `${run.grouping} ${place(run)}`).values()];
  return Math.sqrt(
    sumOf(groups, (group) => momentsOf(group.map((run) => run[output])).sd ** 2) / groups.length,
  );
}

/** Two runs that differ by less than this can't be ranked: twice the deviation of their difference. */
function margin(replicated: DelayRun[], output: Output): number {
  return 2 * Math.SQRT2 * deviation(replicated, output);
}

/** The runs that tie with the best on an output, within Monte Carlo error, best first. */
export function tiedOptima(runs: DelayRun[], output: Output, replicated: DelayRun[]): DelayRun[] {
  const loss = (run: DelayRun): number =>
    output === "benefit" || output === "gain" ? -run[output] : run[output];
  const sorted = runs.toSorted((p, q) => loss(p) - loss(q)), within = margin(replicated, output);
  return sorted.filter((run) => loss(run) - loss(sorted[0]!) <= within);
}

function valueClaims({ printed }: DelayStudy, { grid, replicated }: DelayEvidence): Claim[] {
  const mean = (runs: DelayRun[], setting: DelaySetting, output: Output): number =>
    momentsOf(runsAt(runs, setting).map((run) => run[output])).mean;
  const table = printed.table.flatMap((row) =>
    (["unavailability", "gain", "cost", "benefit"] as const).map((output) =>
      judge({
        ...{ paper: PAPER, source: "Table 3", printed: row[output], restsOn: restsOn(output) },
        id: `table-3-${row.grouping ? "grouping" : "none"}-${row.restrictedSpeed}-${output}`,
        what: `${
          row.grouping ? "Grouping" : "No grouping"
        }, ${row.restrictedSpeed} km/h: ${output}`,
        computed: mean(replicated, row, output),
        deviation: deviation(replicated, output),
        reason: "Beyond Monte Carlo error, and no reading that was tried comes closer overall.",
        fitted: output === "unavailability"
          ? undefined
          : "Table 3's gains and costs were used to fit the omitted prices.",
      })
    )
  );
  const heldOut = printed.benefits.map((row) =>
    judge({
      ...{ paper: PAPER, source: "Figure 16", printed: row.benefit, restsOn: restsOn("benefit") },
      id: `figure-16-${row.restrictedSpeed}-${row.repairDelay}`,
      what: `Benefit at ${place(row)}`,
      computed: mean(grid, row, "benefit"),
      deviation: deviation(replicated, "benefit"),
      reason:
        "It was kept out of the fit, and the fitted prices don't predict it: they are a calibration, not the authors' values.",
    })
  );
  return [...table, ...heldOut];
}

function optimumClaims({ grid, replicated }: DelayEvidence): Claim[] {
  /** Holds if a printed choice ties with the best among the runs at a setting. */
  const best = (
    id: string,
    source: string,
    what: string,
    output: Output,
    among: Partial<DelaySetting>,
    printed: string,
    choice: (run: DelayRun) => string,
  ): Claim => {
    const tied = [...new Set(tiedOptima(runsAt(grid, among), output, replicated).map(choice))];
    return judge({
      ...{
        paper: PAPER,
        id,
        source,
        what,
        printed,
        restsOn: restsOn(output),
        holds: tied.includes(printed),
      },
      computed: tied.length > 3
        ? `${tied[0]}, tied with ${tied.length - 1} more`
        : tied.join(" or "),
      reason: "The printed choice trails the best by more than Monte Carlo error.",
    });
  };
  const speed = (run: DelayRun): string => `${run.restrictedSpeed} km/h`;
  const ratio = (run: DelayRun): string =>
    String(Math.floor(run.repairDelay / run.inspectionInterval));
  const [grouping, none] = [{ grouping: true }, { grouping: false }];
  return [
    best(
      "figure-16-delay-20",
      "Figure 16",
      "Grouping: the best speed at 20 days",
      "benefit",
      { ...grouping, repairDelay: 20 },
      "90 km/h",
      speed,
    ),
    best(
      "figure-18-optimum",
      "Figure 18",
      "Grouping: the highest benefit",
      "benefit",
      grouping,
      "80 km/h, 55 days",
      place,
    ),
    best(
      "figure-19-optimum",
      "Figure 19",
      "Grouping: the least cost",
      "cost",
      grouping,
      "10 km/h, 85 days",
      place,
    ),
    best(
      "figure-20-ratio",
      "Figure 20",
      "Whole intervals of delay for the least cost at 100 km/h",
      "cost",
      { ...grouping, restrictedSpeed: 100 },
      "1",
      ratio,
    ),
    ...[90, 100].map((v) =>
      best(
        `figure-22-${v}`,
        "Figure 22",
        `Whole intervals of delay for the least unavailability at ${v} km/h`,
        "unavailability",
        { ...grouping, restrictedSpeed: v },
        "1",
        ratio,
      )
    ),
    best(
      "figure-23-delay-10",
      "Figure 23",
      "Grouping: the best speed at 10 days",
      "benefit",
      { ...grouping, repairDelay: 10 },
      "100 km/h",
      speed,
    ),
    best(
      "figure-23-delay-85",
      "Figure 23",
      "Grouping: the best speed at 85 days",
      "benefit",
      { ...grouping, repairDelay: 85 },
      "70 km/h",
      speed,
    ),
    best(
      "figure-25-optimum",
      "Figure 25",
      "No grouping: the highest benefit",
      "benefit",
      none,
      "70 km/h, 55 days",
      place,
    ),
    best(
      "figure-27-delay-10",
      "Figure 27",
      "No grouping: the best speed at 10 days",
      "benefit",
      { ...none, repairDelay: 10 },
      "100 km/h",
      speed,
    ),
  ];
}

function trendClaims({ speeds, delays }: DelayStudy, { grid, replicated }: DelayEvidence): Claim[] {
  const at = (
    grouping: boolean,
    restrictedSpeed: number,
    repairDelay: number,
    output: Output,
  ): number => runsAt(grid, { grouping, restrictedSpeed, repairDelay })[0]?.[output] ?? NaN;
  const always = (
    id: string,
    source: string,
    what: string,
    output: Output,
    cases: boolean[],
    reason?: string,
  ): Claim =>
    judge({
      paper: PAPER,
      id,
      source,
      what,
      reason,
      restsOn: restsOn(output),
      printed: "always",
      computed: `in ${cases.filter(Boolean).length} of ${cases.length}`,
      holds: cases.every(Boolean),
    });
  // Among hundreds of comparisons some are bound to miss by two deviations, so four are allowed.
  const noLess = (output: Output, high: number, low: number): boolean =>
    high >= low - 2 * margin(replicated, output);
  const risesWithSpeed = (grouping: boolean, output: Output): boolean[] =>
    delays.flatMap((td) =>
      speeds.slice(1).map((v, k) =>
        noLess(output, at(grouping, v, td, output), at(grouping, speeds[k]!, td, output))
      )
    );
  const better = (output: Output): boolean[] =>
    speeds.flatMap((v) =>
      delays.map((td) =>
        noLess(
          output,
          at(output === "benefit", v, td, output),
          at(output !== "benefit", v, td, output),
        )
      )
    );
  const bestSpeed = (grouping: boolean, repairDelay: number): number =>
    leastBy(runsAt(grid, { grouping, repairDelay }), (run) => -run.benefit).restrictedSpeed;
  const rise = (v: number): number => at(true, v, 40, "benefit") - at(true, v, 20, "benefit");
  const interval = grid[0]!.inspectionInterval;
  const inner = (v: number): boolean =>
    tiedOptima(runsAt(grid, { grouping: false, restrictedSpeed: v }), "unavailability", replicated)
      .every((run) => run.repairDelay < delays.at(-1)!);
  return [
    always(
      "figure-16-reversal",
      "Figure 16",
      "From 20 to 40 days, benefit rises at 90 km/h and falls at 100",
      "benefit",
      [rise(90) > 0, rise(100) < 0],
    ),
    always(
      "figure-17-ladder",
      "Figure 17",
      "At 100 km/h, benefit steps down where the delay reaches another inspection",
      "benefit",
      delays.filter((td) => td > interval && td % interval === 0).map((td) =>
        at(true, 100, td, "benefit") < at(true, 100, delays[delays.indexOf(td) - 1]!, "benefit")
      ),
    ),
    always(
      "figure-19-speed",
      "Figure 19",
      "Grouping: cost doesn't fall as the speed rises",
      "cost",
      risesWithSpeed(true, "cost"),
    ),
    always(
      "figure-26-speed",
      "Figure 26",
      "No grouping: unavailability doesn't fall as the speed rises",
      "unavailability",
      risesWithSpeed(false, "unavailability"),
    ),
    always(
      "figure-26-optimum",
      "Figure 26",
      "No grouping: each speed has a best delay inside the range",
      "unavailability",
      speeds.map(inner),
      "At low speeds, waiting longer is always better: the least unavailability is at the edge of the range.",
    ),
    always(
      "figure-27-long-delays",
      "Figure 27",
      "No grouping: past 50 days the best speed is 70 km/h",
      "benefit",
      delays.filter((td) => td > 50).map((td) =>
        tiedOptima(runsAt(grid, { grouping: false, repairDelay: td }), "benefit", replicated).some((
          run,
        ) => run.restrictedSpeed === 70)
      ),
    ),
    always(
      "section-5-slower",
      "Section 5",
      "The longest delay calls for a lower speed than the shortest",
      "benefit",
      [true, false].map((g) => bestSpeed(g, delays.at(-1)!) < bestSpeed(g, delays[1]!)),
    ),
    always(
      "figure-29-benefit",
      "Figure 29",
      "Grouping's benefit is no lower",
      "benefit",
      better("benefit"),
    ),
    always(
      "figure-29-unavailability",
      "Figure 29",
      "Grouping's unavailability is no higher",
      "unavailability",
      better("unavailability"),
    ),
    always("section-5-cost", "Section 5", "Grouping's cost is no higher", "cost", better("cost")),
  ];
}

/** "Converged" is read as one run's deviation being under 2% of the value. */
function convergenceClaims({ lengths }: DelayEvidence): Claim[] {
  return ([["14", "benefit", 500], ["15", "unavailability", 700]] as const).map(
    ([figure, output, years]) => {
      const { mean, sd } = momentsOf(
        lengths.filter((run) => run.years === years).map((run) => run[output]),
      );
      return judge({
        ...{
          paper: PAPER,
          id: `figure-${figure}-convergence`,
          source: `Figure ${figure}`,
          restsOn: restsOn(output),
        },
        what: `The estimate of ${output} after ${years} years`,
        printed: "has converged",
        computed: `varies by ${significant(100 * Math.abs(sd / mean), 2)}%`,
        holds: Math.abs(sd / mean) < 0.02,
        reason: "One run of that length still varies by 2% or more.",
      });
    },
  );
}

/** Every result that the paper prints. */
export function delayClaims(study: DelayStudy, evidence: DelayEvidence): Claim[] {
  const best = judge({
    ...{
      paper: PAPER,
      id: "figure-18-benefit",
      source: "Figure 18",
      what: "Grouping: the benefit at the printed optimum",
      printed: "808.7",
    },
    computed: runsAt(evidence.grid, study.printed.table[0]!)[0]?.benefit ?? NaN,
    fitted: "It restates a cell of Table 3, which was used to fit the omitted prices.",
    restsOn: restsOn("benefit"),
  });
  const claims = [
    ...convergenceClaims(evidence),
    ...valueClaims(study, evidence),
    best,
    ...optimumClaims(evidence),
    ...trendClaims(study, evidence),
  ];
  return inputsOf(study) === study.printed.inputs
    ? withHeadlines(claims, HEADLINES)
    : withChangedInputs(claims);
}
