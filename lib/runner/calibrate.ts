import { progressBar } from "../display/progress.ts";
import { table } from "../display/table.ts";
import { PRICES } from "../models/delayed_maintenance/prices.ts";
import { fitDelayPrices, runTableSettings } from "../studies/delayed_maintenance/calibration.ts";
import { loadDelayStudy } from "../studies/delayed_maintenance/study.ts";

/** The `calibrate` command: repeats the slow fits, and prints them beside the stored values. */
export async function calibrate(replications: number): Promise<void> {
  const study = await loadDelayStudy("data/delayed_maintenance");
  const runs = await runTableSettings(study, {
    seed: 1,
    replications,
    onProgress: progressBar("Runs"),
  });
  const fitted = fitDelayPrices(study, runs);
  const rows = PRICES.map((name) => ({
    "Price": name,
    "Stored": study.prices[name],
    "Recomputed": fitted[name],
  }));
  const caption =
    `data/delayed_maintenance/parameters.csv, from ${replications} runs at each of Table 3's settings`;
  console.log(String(table(rows, { caption, digits: 5, ragged: true })));
}
