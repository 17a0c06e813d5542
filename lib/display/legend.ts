/** Legends drawn as SVG. Plot's own are HTML, which can't be saved or shown as an image. */
import type { Plot } from "@observablehq/plot";
import { greatest } from "../numbers.ts";
import { escapeHtml } from "./output.ts";
import { formatNumber } from "./rounding.ts";

/** One entry of a legend. */
export interface LegendKey {
  label: string;
  color?: string;
  shape?: "square" | "line" | "dashes" | "dot" | "ring" | "cross";
}

export const INK = "#1f2328";
export const FONT_SIZE = 13;
const ROW = 20;
const LEFT = 10;

/** There is no layout engine to measure with, so letters get their rough widths in Arial. */
export function textWidth(text: string): number {
  const em = (c: string): number =>
    /[ijl.,:;'|!]/.test(c)
      ? 0.25
      : /[ ftr()/I-]/.test(c)
      ? 0.31
      : /[mwMW%@]|[^\0-\u2fff]/.test(c)
      ? 0.9
      : /[A-Z]/.test(c)
      ? 0.7
      : 0.56;
  return [...text].reduce((width, c) => width + em(c) * FONT_SIZE, 0);
}

function swatch({ color = INK, shape = "square" }: LegendKey): string {
  const fill = `fill="${escapeHtml(color)}"`;
  const stroke = `fill="none" stroke="${escapeHtml(color)}"`;
  return {
    square: `<rect x="4" y="-6" width="12" height="12" ${fill}/>`,
    line: `<path d="M0,0H18" ${stroke} stroke-width="3"/>`,
    dashes: `<path d="M0,0H18" ${stroke} stroke-width="2" stroke-dasharray="4 3"/>`,
    dot: `<circle cx="10" r="4" ${fill}/>`,
    ring: `<circle cx="10" r="4.5" ${stroke} stroke-width="1.5"/>`,
    cross: `<path d="M6,-4l8,8m0,-8l-8,8" ${stroke} stroke-width="1.5"/>`,
  }[shape];
}

function label(text: string, x: number, anchor = "start"): string {
  return `<text x="${x}" y="4.5" text-anchor="${anchor}">${escapeHtml(text)}</text>`;
}

interface Item {
  svg: string;
  width: number;
}

function keyItem(key: LegendKey): Item {
  return { svg: swatch(key) + label(key.label, 23), width: 23 + textWidth(key.label) };
}

/** A continuous scale, as steps between its ends. */
function rampItem(domain: number[], apply: (value: number) => string, log: boolean): Item {
  const [low, high] = [domain[0]!, domain.at(-1)!];
  const start = textWidth(formatNumber(low, 3)) + 8;
  const steps = Array.from({ length: 40 }, (_, i) => {
    const value = log ? low * (high / low) ** (i / 39) : low + (high - low) * i / 39;
    const fill = escapeHtml(apply(value));
    return `<rect x="${start + 4 * i}" y="-6" width="4.5" height="12" fill="${fill}"/>`;
  });
  const end = formatNumber(high, 3);
  return {
    svg: label(formatNumber(low, 3), start - 5, "end") + steps.join("") + label(end, start + 166),
    width: start + 166 + textWidth(end),
  };
}

function colorItems(plot: Plot, title: string | null | undefined): Item[] {
  const scale = plot.scale("color");
  if (!scale?.domain || scale.type === "identity") return [];
  const domain = [...scale.domain];
  // A mark with no data leaves an empty scale.
  if (domain.length === 0 || domain.some((end) => end === undefined || Number.isNaN(end))) {
    return [];
  }
  const apply = (value: unknown): string => String(scale.apply(value));
  const heading = title ? [{ svg: label(title, 0), width: textWidth(title) - 6 }] : [];
  if (scale.type === "ordinal") {
    return [...heading, ...domain.map((v) => keyItem({ label: String(v), color: apply(v) }))];
  }
  if (scale.type === "threshold") {
    const edges = domain.map((edge) => formatNumber(Number(edge), 3));
    const bands = [`< ${edges[0]}`, ...edges.map((edge) => `≥ ${edge}`)];
    const colors = [...scale.range ?? []].map(String);
    return [...heading, ...bands.map((band, i) => keyItem({ label: band, color: colors[i] }))];
  }
  return [...heading, rampItem(domain.map(Number), apply, scale.type === "log")];
}

/** The colour scale's legend, if wanted, and then `keys`, wrapped to `width`. */
export function drawLegend(
  plot: Plot,
  color: { label?: string | null } | undefined,
  keys: LegendKey[],
  width: number,
): { svg: string; height: number } {
  const items = [...color ? colorItems(plot, color.label) : [], ...keys.map(keyItem)];
  let x = LEFT, y = ROW / 2 + 2;
  const placed = items.map((item) => {
    if (x > LEFT && x + item.width > width) [x, y] = [LEFT, y + ROW];
    const svg = `<g transform="translate(${x},${y})">${item.svg}</g>`;
    x += item.width + 16;
    return svg;
  });
  return { svg: placed.join(""), height: items.length > 0 ? y + ROW / 2 + 4 : 0 };
}

/** The margin that an axis needs for these labels. */
export function marginFor(labels: string[]): number {
  return Math.ceil(Math.min(20 + greatest([0, ...labels.map(textWidth)]), 360));
}
