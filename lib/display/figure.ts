import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Checks, POSITIVE } from "../checks.ts";
import { toPath } from "../tables/files.ts";
import { type Provenance, writeExport } from "../tables/provenance.ts";
import { drawLegend, FONT_SIZE, INK, type LegendKey } from "./legend.ts";
import { DISPLAY, type Displayable, escapeHtml, formatOf } from "./output.ts";

/** Computed results, differences from the print, and context. */
export const BLUE = "#0072b2", RED = "#d55e00", GREY = "#c4c9cf";

/** Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness. */
export const PALETTE: readonly string[] = Object.freeze([
  BLUE,
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  RED,
  "#000000",
  "#f0e442",
]);

/** Observable Plot's options. The title and the legend are drawn inside the image. */
export interface FigureOptions
  extends Omit<Plot.PlotOptions, "title" | "subtitle" | "caption" | "figure" | "document"> {
  /** What the figure shows, for a reader who can't see it. */
  alt: string;
  title?: string;
  /** More entries for the legend, after the colours. `color: { legend: false }` hides those. */
  keys?: LegendKey[];
}

/** A self-contained image. As a cell's value it shows itself. */
export interface Figure extends Displayable {
  readonly svg: string;
  /** `scale` is pixels per unit of the SVG; the default is 2. */
  toPng(scale?: number): Promise<Uint8Array>;
  /** Saves in the format of the extension: .svg or .png. */
  save(path: string | URL, provenance?: Provenance): Promise<void>;
}

/** All four have the same letter widths, so a layout holds whichever one a system has. */
const FONTS = "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif";
const GEOMETRY = /^(d|transform|points|r|c?[xy][12]?|width|height)$/;

async function rasterise(svg: string, scale: number): Promise<Uint8Array> {
  new Checks("draw the PNG").number("scale", scale, POSITIVE);
  const { Resvg } = await import("@resvg/resvg-js");
  // The packaged font means that text appears on a machine with no fonts of its own.
  const fontFiles = [
    import.meta.resolve("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf"),
    import.meta.resolve("@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf"),
  ].map(toPath);
  const font = { fontFiles, defaultFontFamily: "Arimo" };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: scale } }).render().asPng();
}

/** A logarithmic axis for `values`, with ticks at 1, 2 and 5, or at powers of ten on a wide range. */
export function logAxis(label: string, values: (number | null | undefined)[]): Plot.ScaleOptions {
  const positive = values.filter((value): value is number => value! > 0 && value! < Infinity);
  const [low, high] = [Math.min(...positive), Math.max(...positive)];
  const first = Math.floor(Math.log10(low));
  const steps = high / low > 300 ? [1] : [1, 2, 5];
  const ticks = Array.from({ length: Math.log10(high) - first + 1 }, (_, i) => first + i)
    .flatMap((power) => steps.map((step) => Number(`${step}e${power}`)))
    .filter((tick) => tick >= low && tick <= high);
  return {
    type: "log",
    label: `${label} (log scale)`,
    grid: true,
    inset: 10,
    ...ticks.length > 1 &&
      {
        ticks,
        tickFormat: (tick: number) => tick.toLocaleString("en", { maximumSignificantDigits: 3 }),
      },
  };
}

/** Gives SVG text the methods of a figure. */
export function figureOf(svg: string, alt: string): Figure {
  return {
    svg,
    toPng: (scale = 2) => rasterise(svg, scale),
    async save(path, provenance) {
      const format = formatOf(toPath(path), [".svg", ".png"]);
      writeExport(toPath(path), format === ".svg" ? svg : await rasterise(svg, 2), provenance);
    },
    [DISPLAY]: () => ({ "image/svg+xml": svg, "text/plain": alt }),
  };
}

/** Strict XML, which an image needs and linkedom's HTML output is not, at two decimals. */
function serialise(node: Node): string {
  if (node.nodeType === 3) return escapeHtml(node.textContent ?? "");
  if (node.nodeType !== 1) return "";
  const { localName, attributes, childNodes } = node as Element;
  const written = [...attributes].map(({ name, value }) => {
    const short = GEOMETRY.test(name)
      ? value.replace(/\d+\.\d{3,}(e-\d+)?/g, (n) => String(Number(Number(n).toFixed(2))))
      : value;
    return ` ${name}="${escapeHtml(short)}"`;
  });
  const content = [...childNodes].map(serialise).join("");
  return `<${localName}${written.join("")}${content ? `>${content}</${localName}>` : "/>"}`;
}

function draw(options: Plot.PlotOptions): Plot.Plot & SVGSVGElement {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const quiet = (scale?: object): object | undefined => scale && { ...scale, legend: false };
  const render = (color: object | undefined): Plot.Plot & SVGSVGElement =>
    Plot.plot({
      width: 720,
      marginTop: 30,
      marginBottom: 44,
      marginLeft: 56,
      ...options,
      color,
      symbol: quiet(options.symbol),
      opacity: quiet(options.opacity),
      document,
    }) as Plot.Plot & SVGSVGElement;
  const plot = render(quiet(options.color));
  // Only a drawn plot tells whether its colours are categories.
  const chosen = options.color?.range ?? options.color?.scheme;
  const categories = plot.scale("color")?.type === "ordinal";
  return categories && !chosen ? render({ ...options.color, range: PALETTE, legend: false }) : plot;
}

/**
 * An Observable Plot as one SVG on a white card, so that it reads on any theme and needs no script.
 *
 * ```ts
 * import * as Plot from "@observablehq/plot";
 * import { figure } from "permaway";
 *
 * const { svg } = figure({ alt: "Squares rise", marks: [Plot.lineY([1, 4, 9])] });
 * console.log(svg.length);
 * ```
 */
export function figure(options: FigureOptions): Figure {
  const check = new Checks("draw the figure");
  check.object("the options", options);
  const { alt, title, keys = [], ...plotOptions } = options;
  check.text("alt, which says what the figure shows,", alt);
  // Plot would draw a frame as no data at all.
  const marks = (options.marks ?? [] as unknown[]).flat(
    9,
  ) as ({ data?: { toRecords?: unknown } } | null)[];
  if (marks.some((mark) => mark?.data?.toRecords)) {
    check.fail("a mark's data is a polars frame; pass frame.toRecords()");
  }
  const plot = draw(plotOptions);
  if (plot.localName !== "svg") check.fail("subtitle and caption are HTML; use title, or prose");
  const width = Number(plot.getAttribute("width"));
  const color = options.color?.legend === false ? undefined : options.color ?? {};
  const legend = drawLegend(plot, color, keys, width);
  const top = title ? 28 : 4;
  const height = top + legend.height + Number(plot.getAttribute("height")) + 4;
  // Plot's style sheet is for a page, and would leak into one that inlines this image.
  plot.querySelector("style")?.remove();
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" role="img" font-family="${FONTS}" font-size="${FONT_SIZE}" ` +
    `color="${INK}" fill="${INK}" style="max-width:100%;height:auto">`,
    `<title>${escapeHtml(alt)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    title
      ? `<text x="10" y="20" font-size="14" font-weight="bold">${escapeHtml(title)}</text>`
      : "",
    `<g transform="translate(0,${top})">${legend.svg}</g>`,
    `<g transform="translate(0,${top + legend.height})" text-anchor="middle">`,
    ...[...plot.childNodes].map(serialise),
    "</g></svg>",
  ].join("\n");
  // XML has no way to write control characters, and image viewers know no CSS variables.
  return figureOf(
    svg.replace(/[^\P{Cc}\n\t]/gu, " ").replaceAll("var(--plot-background)", "#fff"),
    alt,
  );
}
