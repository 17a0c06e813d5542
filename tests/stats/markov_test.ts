import assert from "node:assert/strict";
import {
  bootstrapMarkovChain,
  chainFromStateVectors,
  fitMarkovChain,
  meanCondition,
  propagateChain,
} from "permaway";
import { draws } from "../draws.ts";
import { assertClose } from "../helpers.ts";

const edges = [0, 3, 6, 9];
const recordsOf = (sections) =>
  Object.entries(sections).flatMap(([section, defects]) =>
    defects.flatMap((defect, cycle) => defect === null ? [] : [{ section, cycle, defect }])
  );

Deno.test("moves are counted by cycle or pooled, and rows with no data stay and are listed", () => {
  const records = recordsOf({ a: [0, 3, 3.1], b: [1, 4, 5], c: [2, 2, 2], d: [1, 1, 6] }).reverse();
  const chain = fitMarkovChain(records, { edges });
  assert.deepEqual(chain.matrices, [[[3 / 4, 1 / 4, 0], [0, 1, 0], [0, 0, 1]], [[1 / 3, 2 / 3, 0], [
    0,
    1,
    0,
  ], [0, 0, 1]]]);
  assert.deepEqual(chain.unobserved, [{ matrix: 0, state: 1 }, { matrix: 0, state: 2 }, {
    matrix: 1,
    state: 2,
  }]);
  assert.deepEqual(propagateChain(chain.initial, chain.matrices).at(-1), [1 / 4, 3 / 4, 0]);
  assert.deepEqual(fitMarkovChain(records, { edges, pooled: true }).counts, [[
    [4, 3, 0],
    [0, 1, 0],
    [0, 0, 0],
  ]]);
});

Deno.test("a missed inspection, an improvement and known maintenance are reported, not counted", () => {
  const records = recordsOf({ gap: [1, null, 8], mended: [7, 1], known: [1, 2], plain: [1, 4] });
  records.find((r) => r.section === "known" && r.cycle === 1).maintained = true;
  const { counts, skipped } = fitMarkovChain(records, { edges, pooled: true });
  assert.deepEqual(counts, [[[0, 1, 0], [0, 0, 0], [0, 0, 0]]]);
  assert.deepEqual(skipped.map(({ section, reason }) => [section, reason]), [
    ["gap", "missed inspection"],
    ["mended", "improvement"],
    ["known", "maintenance"],
  ]);
  assert.equal(
    fitMarkovChain(records, { edges, pooled: true, countImprovements: true }).counts[0][2][0],
    1,
  );
});

Deno.test("a pooled chain propagates as the binomial law says", () => {
  const vector = propagateChain([1, 0, 0], [[[0.8, 0.2, 0], [0, 0.8, 0.2], [0, 0, 1]]], 6).at(-1);
  assertClose(vector[0], 0.8 ** 6);
  assertClose(vector[1], 6 * 0.2 * 0.8 ** 5);
  assertClose(meanCondition([2, 1, 1], edges), (2 * 1.5 + 4.5 + 7.5) / 4);
});

Deno.test("one-step matrices are recovered from the vectors that they produce", () => {
  const { real, times } = draws(1, "chain");
  const matrices = times(8, () =>
    times(4, (i) => {
      const move = i < 3 ? real(0, 1) : 0;
      return times(4, (j) => j === i ? 1 - move : j === i + 1 ? move : 0);
    }));
  const found = chainFromStateVectors(propagateChain([0.4, 0.3, 0.2, 0.1], matrices));
  found.matrices.flat(2).forEach((chance, k) => assertClose(chance, matrices.flat(2)[k], 1e-8));
  assert.deepEqual(found.clamped, []);
  assert.deepEqual(chainFromStateVectors([[0.5, 0.5], [0.75, 0.25]]).clamped, [{
    matrix: 0,
    state: 0,
    chance: -0.5,
  }]);
});

Deno.test("the bootstrap's intervals match the binomial's, and repeat with their seed", () => {
  const records = recordsOf(
    Object.fromEntries(Array.from({ length: 400 }, (_, i) => [i, [1, i < 100 ? 4 : 2]])),
  );
  const result = bootstrapMarkovChain(records, { edges, seed: 1, samples: 2000 });
  const half = 1.96 * Math.sqrt(0.25 * 0.75 / 400);
  const { mean, low, high } = result.matrices[0][0][1];
  assert.equal(mean, 0.25);
  assertClose(high - low, 2 * half, 0.08);
  assertClose(result.meanCondition[1].high - result.meanCondition[1].low, 6 * half, 0.08);
  assert.deepEqual(result.matrices[0][2][2], { mean: 1, low: 0, high: 1 });
  assert.deepEqual(bootstrapMarkovChain(records, { edges, seed: 1, samples: 2000 }), result);
});

Deno.test("bad records and matrices are named", () => {
  assert.throws(
    () => fitMarkovChain(recordsOf({ a: [1, 9.5] }), { edges }),
    /defect of inspection 2 must be within the edges, 0 to 9/,
  );
  assert.throws(
    () =>
      fitMarkovChain([...recordsOf({ a: [1, 2] }), { section: "a", cycle: 1, defect: 3 }], {
        edges,
      }),
    /"a" has two inspections in cycle 1/,
  );
  assert.throws(
    () => fitMarkovChain(recordsOf({ a: [1, 2] }), { edges: [0, 6, 3] }),
    /edges must rise/,
  );
  assert.throws(
    () => propagateChain([1, 0], [[[0.5, 0.3], [0, 1]]]),
    /row 0 of matrix 0 adds up to 0\.8/,
  );
});
