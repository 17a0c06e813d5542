import { XMLParser, XMLValidator } from "fast-xml-parser";
import { Checks, messageOf, quote } from "../checks.ts";
import { Net } from "./net.ts";
import type { Counter } from "./parts.ts";
import type { Transition } from "./transition.ts";

const MOST_CHARACTERS = 100_000_000;
const MOST_DEPTH = 100;
/** The version of what writePnml puts in `toolspecific`. */
export const TOOL_VERSION = "1";

/** Attributes under "@", text under "#text", and a list of children under each tag. */
type Element = { [key: string]: Element[] | string | undefined };

function children(element: Element | undefined, tag: string): Element[] {
  return (element?.[tag] ?? []) as Element[];
}

function attribute(element: Element | undefined, name: string): string | undefined {
  return element?.[`@${name}`] as string | undefined;
}

/** A label's text. Some tools use `value` where the standard has `text`. */
function label(element: Element, tag: string): string | undefined {
  const [found] = children(element, tag);
  const inner = children(found, "text")[0] ?? children(found, "value")[0] ?? found;
  return (inner?.["#text"] as string | undefined)?.trim() || attribute(found, "value");
}

function parse(text: string, check: Checks): Element {
  check.text("the PNML", text);
  if (text.length > MOST_CHARACTERS) {
    check.fail(`it is over the limit of ${MOST_CHARACTERS} characters`);
  }
  if (/<!ENTITY/i.test(text)) {
    check.fail("it declares entities, which PNML doesn't need and which can expand without bound");
  }
  const xml = text.trimStart(), valid = XMLValidator.validate(xml);
  if (valid !== true) {
    check.fail(`it is not well-formed XML: line ${valid.err.line}: ${valid.err.msg}`);
  }
  try {
    return new XMLParser({
      ...{
        ignoreAttributes: false,
        attributeNamePrefix: "@",
        removeNSPrefix: true,
        parseTagValue: false,
      },
      ...{ alwaysCreateTextNode: true, htmlEntities: true, maxNestedTags: MOST_DEPTH },
      isArray: (_tag, _path, _leaf, isAttribute) => !isAttribute,
    }).parse(xml);
  } catch (error) {
    return check.fail(
      /nest/i.test(messageOf(error))
        ? `it nests deeper than the limit of ${MOST_DEPTH}`
        : messageOf(error),
    );
  }
}

/** The elements of a kind in a net and all its pages. */
function gather(container: Element, tag: string): Element[] {
  return children(container, tag).concat(
    children(container, "page").flatMap((page) => gather(page, tag)),
  );
}

/** A node's name, or its id where the name is missing or shared. */
function namer(nodes: Element[]): (node: Element) => string {
  const named = Map.groupBy(nodes, (node) => label(node, "name"));
  const ids = new Set(nodes.map((node) => attribute(node, "id")));
  return (node) => {
    const name = label(node, "name"), id = attribute(node, "id")!;
    return name && named.get(name)!.length === 1 &&
        (name === id || !ids.has(name) || named.size === nodes.length)
      ? name
      : id;
  };
}

function count(element: Element, tag: string, otherwise: number, check: Checks): number {
  const owner = quote(attribute(element, "id"));
  if (["hlinitialMarking", "hlinscription", "condition"].some((part) => element[part])) {
    check.fail(`${owner} is coloured, and only place/transition nets are read`);
  }
  const text = label(element, tag)?.replace(/^Default,/, "");
  if (text !== undefined && !/^\d+$/.test(text)) {
    check.fail(`the ${tag} of ${owner} must be a whole number, but is ${quote(text)}`);
  }
  return text === undefined ? otherwise : Number(text);
}

function applyTiming(element: Element, transition: Transition, check: Checks): void {
  const ours = children(element, "toolspecific").find((tool) =>
    attribute(tool, "tool") === "permaway"
  );
  if (!ours) return;
  check.oneOf("the version of its timing", attribute(ours, "version"), [TOOL_VERSION]);
  for (const setting of ["after", "exponential", "every", "priority", "weight"] as const) {
    const value = label(ours, setting);
    if (value !== undefined) transition[setting](Number(value));
  }
}

/**
 * Reads a place/transition net from PNML, with or without pages, and with inhibitor, read and reset
 * arcs as the common tools write them. Other tools' timing is not read: its transitions are immediate.
 */
export function readPnml(text: string): Net {
  const check: Checks = new Checks("read the PNML");
  const nets = children(children(parse(text, check), "pnml")[0], "net");
  if (nets.length !== 1) check.fail(`it must hold one <net> in a <pnml>, but holds ${nets.length}`);
  const source = nets[0]!, type = attribute(source, "type") ?? "ptnet";
  if (!/(pt-?net.*|p\/t.*|coremodel|(inhibitor|reset)\w*net)$/i.test(type)) {
    check.fail(`its type is ${quote(type)}, and only place/transition nets are read`);
  }
  const net = new Net(label(source, "name") ?? attribute(source, "id"));
  const nodes = new Map<string, { place?: Counter; transition?: Transition; reference?: string }>();
  for (const tag of ["place", "transition", "referencePlace", "referenceTransition"]) {
    const elements = gather(source, tag), nameOf = namer(elements);
    for (const element of elements) {
      const id = attribute(element, "id");
      check.text(`the id of a ${tag}`, id);
      if (nodes.has(id!)) check.fail(`two nodes have the id ${quote(id)}`);
      if (count(element, "capacity", 0, check) > 0) {
        check.fail(`place ${quote(id)} has a capacity; model it with a second place`);
      }
      if (tag === "place") {
        nodes.set(id!, {
          place: net.counter(nameOf(element), count(element, "initialMarking", 0, check)),
        });
      } else if (tag !== "transition") nodes.set(id!, { reference: attribute(element, "ref") });
      else {
        nodes.set(id!, { transition: net.transition(nameOf(element)) });
        applyTiming(element, nodes.get(id!)!.transition!, check);
      }
    }
  }
  for (const arc of gather(source, "arc")) {
    const name = `arc ${quote(attribute(arc, "id"))}`;
    const [from, to] = ["source", "target"].map((end) => {
      let node = nodes.get(attribute(arc, end)!);
      for (let hops = 0; node?.reference && hops < MOST_DEPTH; hops++) {
        node = nodes.get(node.reference);
      }
      return node?.place || node?.transition ? node : check.fail(
        `the ${end} of ${name}, ${quote(attribute(arc, end))}, is no place or transition`,
      );
    });
    const place = from!.place ?? to!.place, transition = from!.transition ?? to!.transition;
    if (!place || !transition) check.fail(`${name} must join a place and a transition`);
    const weight = count(arc, "inscription", 1, check);
    const kind = (label(arc, "arctype") ?? label(arc, "type") ?? attribute(arc, "type") ?? "normal")
      .toLowerCase();
    check.oneOf(`the type of ${name}`, kind, ["normal", "inhibitor", "read", "test", "reset"]);
    if (kind === "inhibitor") transition.unless(place, weight);
    else if (kind === "reset") transition.reset(place);
    else if (kind !== "normal") transition.read(place, weight);
    else if (from!.place) transition.take(place, weight);
    else transition.give(place, weight);
  }
  return net;
}
