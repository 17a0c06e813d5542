import assert from "node:assert/strict";
import { apiPages } from "../../lib/runner/build/api.ts";
import { scratch } from "../helpers.ts";

const PARTS = `/**
 * Lists rails.
 *
 * \`\`\`ts
 * rails(1);
 * \`\`\`
 */
export function rails<T = string>(count: number, { worn }: { worn?: T[] } = {}): [T, 1] | null {}
export interface Rails extends Omit<Date, "x"> {
  /** In metres. */
  readonly length?: (a: number, ...rest: string[]) => void;
}
/** A joint. */
export class Joint {
  private hidden = 1;
  get gap(): number {}
}
export function bare(): void {}
export class Naked {}`;

function pagesOf(folder, module) {
  folder.write("parts.ts", PARTS);
  return apiPages(folder.write("mod.ts", module));
}

Deno.test("the API reference has a page for each section, with signatures that are never run", async () => {
  using folder = scratch();
  const pages = await pagesOf(
    folder,
    `// Plain line\nexport { type Rails, rails } from "./parts.ts";\n\n` +
      `// Joints\nexport { Joint as Weld } from "./parts.ts";`,
  );
  assert.deepEqual([...pages.keys()], ["README.md", "plain_line.md", "joints.md"]);
  const page = pages.get("plain_line.md");
  for (
    const text of [
      "function rails<T = string>(count: number, options?: { worn?: T[] }): [T, 1] | null;",
      "Lists rails.\n\n```ts ignore\nrails(1);",
      'interface Rails extends Omit<Date, "x"> {\n  /** In metres. */\n' +
      "  readonly length?: (a: number, ...rest: string[]) => void;\n}",
    ]
  ) assert.ok(page.includes(text), page);
  assert.doesNotMatch(page, /^```ts$/m);
  assert.match(pages.get("joints.md"), /class Weld \{\n {2}get gap\(\): number;\n\}/);
  assert.match(pages.get("README.md"), /plain_line\.md#rails\)[^]*plain_line\.md#rails-1\)/);
});

Deno.test("the API reference refuses exports with no doc comment or no section, by name", async () => {
  using folder = scratch();
  await assert.rejects(
    pagesOf(folder, `// All\nexport { bare, Naked, rails } from "./parts.ts";`),
    /have no doc comment: bare, Naked$/,
  );
  await assert.rejects(
    pagesOf(folder, `export { rails } from "./parts.ts";`),
    /under a section's comment: rails$/,
  );
});
