import { Buffer } from "node:buffer";
import { join } from "node:path";
import hljs from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import json from "highlight.js/lib/languages/json";
import typescript from "highlight.js/lib/languages/typescript";
import { parseHTML } from "linkedom";
import { Marked } from "marked";
import markedKatex from "marked-katex-extension";
import { escapeHtml } from "../../display/output.ts";
import { exists, readBytes } from "../../tables/files.ts";

for (const [name, language] of Object.entries({ bash, json, typescript })) {
  hljs.registerLanguage(name, language);
}

export function codeBlock(code: string, language = ""): string {
  const html = hljs.getLanguage(language)
    ? hljs.highlight(code, { language }).value
    : escapeHtml(code);
  return `<pre class="code" tabindex="0"><code>${html}</code></pre>`;
}

export interface Heading {
  depth: number;
  id: string;
  /** Plain text. */
  text: string;
}

function plainText(html: string): string {
  const { document } = parseHTML(`<html><body>${html}</body></html>`);
  // KaTeX writes a formula three times: as MathML, as its source and as styled text.
  for (const copy of document.querySelectorAll(".katex-mathml")) copy.remove();
  return document.body.textContent ?? "";
}

/** Renders one page's Markdown, and collects its headings on the way. */
export class Prose {
  readonly headings: Heading[] = [];
  private readonly marked: Marked;
  private attachments: Record<string, Record<string, unknown>> = {};

  /** `pages` are the names of the notebooks whose links should lead to their pages, and `folder` holds its images. */
  constructor(pages: string[], private readonly folder?: string) {
    const headings = this.headings;
    this.marked = new Marked(markedKatex({ throwOnError: false, nonStandard: true }), {
      walkTokens: (token) => {
        if (token.type === "image") {
          token.href = this.attached(token.href) ?? this.beside(token.href) ?? token.href;
        }
        if (token.type !== "link") return;
        const [, file, fragment = ""] =
          /^(?!\w+:)(?:\.\.?\/)*(.*)\.ipynb(#.*)?$/.exec(token.href) ?? [];
        const name = file?.replaceAll("/", "-").replaceAll("%20", " ");
        const page = pages.find((page) => page === name) ??
          pages.find((p) => p.endsWith(`-${name}`));
        if (page) token.href = `${encodeURIComponent(page)}.html${fragment}`;
      },
      renderer: {
        code: ({ text, lang }) => codeBlock(text, lang),
        heading({ tokens, depth }) {
          const html = this.parser.parseInline(tokens);
          const text = plainText(html);
          // Jupyter's own rule for anchors, so that one link works in both.
          const stem = text.trim().replace(/\s/g, "-");
          let id = stem;
          for (let n = 2; headings.some((other) => other.id === id); n++) id = `${stem}-${n}`;
          headings.push({ depth, id, text });
          return `<h${depth} id="${escapeHtml(id)}">${html}</h${depth}>\n`;
        },
      },
    });
  }

  render(markdown: string, attachments: Prose["attachments"] = {}): string {
    this.attachments = attachments;
    return this.marked.parse(markdown, { async: false });
  }

  /** An image pasted into a cell, as a data URL. */
  private attached(href: string): string | undefined {
    const bundle = this.attachments[/^attachment:(.*)/.exec(href)?.[1] ?? ""];
    const [type, data] = Object.entries(bundle ?? {})[0] ?? [];
    return type ? `data:${type};base64,${String(data).replace(/\s/g, "")}` : undefined;
  }

  /** An image file beside the notebook, as a data URL: the page is written somewhere else. */
  private beside(href: string): string | undefined {
    const kind = /\.(png|jpe?g|gif|webp|svg)$/i.exec(href)?.[1]?.toLowerCase();
    if (!kind || this.folder === undefined) return undefined;
    const path = join(this.folder, href.replaceAll("%20", " "));
    const type = { svg: "svg+xml", jpg: "jpeg" }[kind] ?? kind;
    return exists(path)
      ? `data:image/${type};base64,${Buffer.from(readBytes(path)).toString("base64")}`
      : undefined;
  }
}
