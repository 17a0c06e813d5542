/** The nodes of `deno doc --json`, written back as TypeScript. */

/** Deno publishes no types for these nodes, whose fields differ by `kind`. */
// deno-lint-ignore no-explicit-any
export type DocNode = Record<string, any>;

function list(nodes: DocNode[] = [], write: (node: DocNode) => string, between = ", "): string {
  return nodes.map(write).join(between);
}

function annotation(node?: DocNode): string {
  return node ? `: ${type(node)}` : "";
}

function angled(nodes: DocNode[] | undefined, write: (node: DocNode) => string): string {
  return nodes?.length ? `<${list(nodes, write)}>` : "";
}

function typeParameter({ name, constraint, default: fallback }: DocNode): string {
  return name + (constraint ? ` extends ${type(constraint)}` : "") +
    (fallback ? ` = ${type(fallback)}` : "");
}

function parameter(node: DocNode, optional = node.optional): string {
  if (node.kind === "assign") return parameter({ tsType: node.tsType, ...node.left }, true);
  if (node.kind === "rest") return `...${node.arg.name}${annotation(node.tsType)}`;
  // How a function unpacks an argument is no concern of its caller's.
  const name = node.name ?? typeName(node.tsType);
  return `${name}${optional ? "?" : ""}${annotation(node.tsType)}`;
}

/** A name for an argument that has none: the last word of its type's. */
function typeName(node?: DocNode): string {
  return /[A-Z][a-z]+$/.exec(node?.value?.typeName ?? "")?.[0].toLowerCase() ?? "options";
}

function call({ typeParams, params }: DocNode): string {
  return `${angled(typeParams, typeParameter)}(${list(params, (node) => parameter(node))})`;
}

function type(node: DocNode): string {
  const { kind, value } = node;
  switch (kind) {
    case "keyword":
      return value;
    case "this":
      return "this";
    case "literal":
      return value.kind === "string" ? JSON.stringify(value.string) : node.repr;
    case "typeRef":
      return value.typeName + angled(value.typeParams, type);
    case "typeQuery":
      return `typeof ${value}`;
    case "array":
      return `${type(value)}[]`;
    case "tuple":
      return `[${list(value, type)}]`;
    case "rest":
      return `...${type(value)}`;
    case "optional":
      return `${type(value)}?`;
    case "union":
      return list(value, type, " | ");
    case "intersection":
      return list(value, type, " & ");
    case "parenthesized":
      return `(${type(value)})`;
    case "typeOperator":
      return `${value.operator} ${type(value.tsType)}`;
    case "indexedAccess":
      return `${type(value.objType)}[${type(value.indexType)}]`;
    case "fnOrConstructor":
      return `${value.constructor === true ? "new " : ""}${call(value)} => ${type(value.tsType)}`;
    case "conditional":
      return `${type(value.checkType)} extends ${type(value.extendsType)} ` +
        `? ${type(value.trueType)} : ${type(value.falseType)}`;
    case "infer":
      return `infer ${value.typeParam.name}`;
    case "mapped":
      return `{ [${value.typeParam.name} in ${type(value.typeParam.constraint)}]` +
        `${value.optional ? "?" : ""}${annotation(value.tsType)} }`;
    case "typeLiteral":
      return body(value, false);
    default:
      if (node.repr) return node.repr;
      throw new Error(`it has a type of the kind "${kind}", which signatures.ts cannot write`);
  }
}

function comment(node: DocNode): string {
  const lines: string[] = node.jsDoc?.doc?.trim().split("\n") ?? [];
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */\n`).join("");
  return `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;
}

/** The public members of a class, an interface or an object type, in the source's order. */
function body(owner: DocNode, spread: boolean): string {
  const name = (node: DocNode): string =>
    (node.isStatic ? "static " : "") + (node.readonly ? "readonly " : "") +
    (node.computed ? `[${node.name}]` : /^[\w$]+$/.test(node.name) ? node.name : `"${node.name}"`) +
    (node.optional ? "?" : "");
  const signature = (node: DocNode): string =>
    call(node) + annotation(node.returnType ?? node.tsType);
  const writers: Record<string, (node: DocNode) => string> = {
    constructors: (node) => `constructor${call(node)}`,
    properties: (node) => name(node) + annotation(node.tsType),
    methods: (node) =>
      ({ getter: "get ", setter: "set " }[node.kind as string] ?? "") + name(node) +
      signature(node.functionDef ?? node),
    callSignatures: signature,
    indexSignatures: (node) => `[${parameter(node.params[0])}]${annotation(node.tsType)}`,
  };
  const members = Object.entries(writers)
    .flatMap(([group, write]) =>
      ((owner[group] ?? []) as DocNode[]).map((node) => ({ node, write }))
    )
    .filter(({ node }) => !["private", "protected"].includes(node.accessibility))
    .sort((a, b) => (a.node.location?.byteIndex ?? 0) - (b.node.location?.byteIndex ?? 0))
    .map(({ node, write }) => `${comment(node)}${write(node)};`);
  const gap = spread || members.some((member) => member.includes("\n")) ? "\n" : " ";
  return `{${gap}${members.join(gap)}${gap}}`;
}

/** One declaration, with no bodies. `deno fmt` lays it out afterwards. */
export function signatureOf(name: string, { kind, def }: DocNode): string {
  const generic = name + angled(def.typeParams, typeParameter);
  switch (kind) {
    case "function":
      return `function ${name}${call(def)}${annotation(def.returnType)};`;
    case "variable":
      return `${def.kind} ${name}${annotation(def.tsType)};`;
    case "typeAlias":
      return `type ${generic} = ${type(def.tsType)};`;
    case "interface": {
      const parents = def.extends?.length ? ` extends ${list(def.extends, type)}` : "";
      return `interface ${generic}${parents} ${body(def, true)}`;
    }
    case "class":
      return `class ${generic}${def.extends ? ` extends ${def.extends}` : ""} ${body(def, true)}`;
    default:
      throw new Error(`it is of the kind "${kind}", which signatures.ts cannot write`);
  }
}
