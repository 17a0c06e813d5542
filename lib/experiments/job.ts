import { quote } from "../checks.ts";

export type Parameters = Record<string, unknown>;

/** A model's results for one run. Only its numbers are kept. */
export type Outputs = Record<string, number>;

/** A function that a module exports, so that workers can import it. */
export interface ModuleModel {
  /** A URL, or a path from the working folder. */
  module: string | URL;
  export: string;
}

/** A model gets the parameters and a `seed` in one object. A plain function runs in the calling thread. */
export type Model<P = Parameters> =
  | ModuleModel
  | ((parameters: P & { seed: number }) => object | number | Promise<object | number>);

/** One run, as plain data. */
export interface Job {
  module: string;
  export: string;
  parameters: Parameters;
  seed: number;
  /** Keep the model's whole answer, not only its numbers. */
  whole?: boolean;
}

/** A model's answer as named numbers. A bare number is named "value". */
export function outputsOf(result: unknown): Outputs {
  const entries = typeof result === "number"
    ? [["value", result] as const]
    : Object.entries(result ?? {});
  const numbers = entries.filter(([, value]) => typeof value === "number");
  if (numbers.length === 0) {
    throw new Error(
      `it must return a number or an object of numbers, but returned ${quote(result)}`,
    );
  }
  return Object.fromEntries(numbers);
}

export async function runJob(job: Job): Promise<Outputs> {
  const { module, export: name, parameters, seed, whole } = job;
  const model = (await import(module))[name];
  if (typeof model !== "function") {
    throw new Error(`${module} exports no function named ${quote(name)}`);
  }
  const result = await model({ ...parameters, seed });
  return whole ? result : outputsOf(result);
}
