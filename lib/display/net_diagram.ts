import { type DiagramOptions, toDot } from "../petri/dot.ts";
import type { Net } from "../petri/net.ts";
import { type Figure, figureOf } from "./figure.ts";
import { escapeHtml } from "./output.ts";

let graphviz: ReturnType<typeof import("@viz-js/viz").instance> | undefined;

/**
 * One module of a net, drawn from the net itself. Places are ellipses, yellow if coloured and dashed
 * if they are ports; immediate transitions are black, timed ones grey, and modules blue.
 */
export async function netDiagram(net: Net, options: DiagramOptions = {}): Promise<Figure> {
  const dot = toDot(net, options);
  graphviz ??= import("@viz-js/viz").then(({ instance }) => instance());
  const drawn = (await graphviz).renderString(dot, { format: "svg" });
  const alt = `A Petri net diagram of ${
    options.module ? `the module "${options.module}"` : "the top level"
  }, with its places, transitions and arcs.`;
  // Graphviz's comments and tooltips hold only internal ids and its version.
  const svg = drawn.slice(drawn.indexOf("<svg")).replace(
    /<!--[^]*?-->\n?|<title>[^]*?<\/title>\n?/g,
    "",
  )
    .replace(
      /<svg([^>]*)>/,
      (_, attributes) =>
        `<svg${attributes} role="img" style="max-width:100%;height:auto"><title>${
          escapeHtml(alt)
        }</title>`,
    );
  return figureOf(svg, alt);
}
