// Markdown as Nushell lays it out: paragraphs, lists and tables dissolve into their text, items and cells.
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { mathFromMarkdown } from "mdast-util-math";
import { gfm } from "micromark-extension-gfm";
import { math } from "micromark-extension-math";
import { pollInterrupt, tooLarge } from "../../../base/mod.ts";
import { utf8Length } from "../../../values/mod.ts";

export interface Point {
  readonly line: number;
  /** From 1, in bytes. */
  readonly column: number;
}

export interface Element {
  readonly type: string;
  readonly start: Point;
  readonly end: Point;
  readonly attributes: Readonly<Record<string, string | number | boolean | null | undefined>>;
  readonly children: readonly Element[];
}

type Node = ReturnType<typeof fromMarkdown>["children"][number];
type NodeOf<Type> = Extract<Node, { type: Type }>;

const MAX_MARKDOWN_DEPTH = 100;
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n(?:([^]*?)\n)??\1[ \t]*(?=\n|$)/;
const FENCED_CODE = /^```[^]*?^```/gm;
// The parser's time grows with the square of the depth, so the plainest deep runs are refused before it starts.
const DEEP_RUNS = [
  /^(?:[ \t]*(?:>|[-+*][ \t](?![-* \t]*$)|\d+[.)][ \t]|\[\^[^\s\]]+\]:)){101}/m,
  /^(?: {4}| {0,3}\t){101}[ \t]*(?:[-+*]|\d+[.)])[ \t]/m,
  /(?:\[[^[\]]*){400}/,
  /(?<![*_])[*_]{400,}[^\s*_]/,
];
const EMPHASIS_MARK = /\n[ \t]*\n|[*_~]+/g;
const MAX_EMPHASIS_MARKS = 400;
/** The parser tries these at nearly every word, which doubles its time, so each is left out where it cannot apply. */
const AUTOLINK_SIGNS = new Map([["emailAutolink", /[\w.+-]@/], ["protocolAutolink", /https?:/i], [
  "wwwAutolink",
  /www\./i,
]]);
const RENAMED: Readonly<Record<string, string>> = {
  inlineCode: "code_inline",
  inlineMath: "math_inline",
  linkReference: "link_ref",
  imageReference: "image_ref",
  footnoteReference: "footnoteref",
  footnoteDefinition: "footnote",
  thematicBreak: "Horizontal_rule",
};

type Extension = ReturnType<typeof math>;

/** A construct that never matches. The library tries it on every line and every run of text, so Ctrl-C stops it there. */
const ANYWHERE: Extension["text"] = {
  null: {
    tokenize(_effects, _matched, unmatched) {
      pollInterrupt();
      return unmatched;
    },
  },
};
const INTERRUPTIBLE: Extension = { document: ANYWHERE, contentInitial: ANYWHERE, text: ANYWHERE };
/** The same for the pass that builds the tree, which has no use of its own for the start of a line ending. */
const INTERRUPTIBLE_TREE: ReturnType<typeof mathFromMarkdown> = { enter: { lineEnding: () => pollInterrupt() } };

export function parseMarkdown(text: string): Element[] {
  const prose = text.replace(FENCED_CODE, "");
  if (DEEP_RUNS.some((run) => run.test(prose)) || hasDeepEmphasis(prose)) throw nestedTooDeeply();
  const [matter = "", fence, value = ""] = FRONT_MATTER.exec(text) ?? [];
  const body = matter.replace(/[^\n]/g, "") + text.slice(matter.length);
  const root = fromMarkdown(body, {
    extensions: [gfmFor(body), math(), INTERRUPTIBLE],
    mdastExtensions: [gfmFromMarkdown(), mathFromMarkdown(), INTERRUPTIBLE_TREE],
  });
  const elements = new Layout(body.split("\n")).all(root.children, 0);
  if (!fence) return elements;
  const lines = matter.split("\n");
  const end = { line: lines.length, column: lines.at(-1)!.length + 1 };
  const type = fence === "---" ? "yaml" : "toml";
  return [{ type, start: { line: 1, column: 1 }, end, attributes: { value }, children: [] }, ...elements];
}

function gfmFor(text: string): ReturnType<typeof gfm> {
  const unused = [...AUTOLINK_SIGNS].filter(([, sign]) => !sign.test(text)).map(([name]) => name);
  const extension = gfm();
  const starts = Object.entries(extension.text!).map(([code, constructs]) =>
    [code, [constructs!].flat().filter(({ name }) => !unused.includes(name!))] as const
  );
  return { ...extension, text: Object.fromEntries(starts.filter(([, constructs]) => constructs.length > 0)) };
}

/** Marks that are never closed, as in a list of `*.txt` patterns, nest nothing. */
function hasDeepEmphasis(text: string): boolean {
  // For each open mark, the height of what has closed inside it.
  const heights = [0];
  for (const { 0: mark, index } of text.matchAll(EMPHASIS_MARK)) {
    const [isAfterWord, isBeforeWord] = [text[index - 1], text[index + mark.length]].map((side) =>
      /\S/.test(side ?? "")
    );
    if (mark[0] === "\n") heights.length = 1;
    else if (isBeforeWord && !isAfterWord) heights.push(0);
    else if (isAfterWord && !isBeforeWord && heights.length > 1) {
      const height = heights.pop()! + 1;
      if (height > MAX_EMPHASIS_MARKS) return true;
      heights.push(Math.max(heights.pop()!, height));
    }
  }
  return false;
}

function nestedTooDeeply(): unknown {
  return tooLarge("Markdown", `${MAX_MARKDOWN_DEPTH} levels of nesting`);
}

class Layout {
  constructor(private readonly lines: readonly string[]) {}

  all(nodes: readonly Node[], depth: number): Element[] {
    if (depth > MAX_MARKDOWN_DEPTH) throw nestedTooDeeply();
    return nodes.flatMap((node) => {
      pollInterrupt();
      if (node.type === "paragraph") return this.all(node.children, depth);
      if (node.type === "list") return this.#items(node, 0, depth);
      if (node.type === "table") return this.#cells(node, depth);
      const type = node.type === "heading" ? `h${node.depth}` : RENAMED[node.type] ?? node.type;
      const children = "children" in node && node.type !== "linkReference" ? this.all(node.children, depth + 1) : [];
      return { type, ...this.#extent(node), attributes: this.#attributes(node), children };
    });
  }

  #attributes(node: Node): Element["attributes"] {
    switch (node.type) {
      case "heading":
        return { depth: node.depth, level: node.depth };
      case "code": {
        const { line, column } = node.position!.start;
        return {
          value: node.value,
          lang: node.lang,
          meta: node.meta,
          fence: /^(```|~~~)/.test(this.lines[line - 1].slice(column - 1)),
        };
      }
      case "link":
        return { url: node.url, title: node.title };
      case "image":
        return { url: node.url, title: node.title, alt: node.alt ?? "" };
      case "definition":
        return { url: node.url, title: node.title, ident: node.identifier, label: node.label };
      case "imageReference":
        return { alt: node.alt ?? "", ident: node.identifier, label: node.label };
      case "linkReference":
      case "footnoteReference":
        return { ident: node.identifier, label: node.label };
      case "footnoteDefinition":
        return { ident: node.identifier };
      default:
        return "value" in node ? { value: node.value } : {};
    }
  }

  #items(list: NodeOf<"list">, level: number, depth: number): Element[] {
    return list.children.flatMap((item, index) => {
      const children = this.all(item.children.filter((child) => child.type !== "list"), depth + 1);
      const extent = children.length > 0 ? { start: children[0].start, end: children.at(-1)!.end } : this.#extent(item);
      const attributes = { level, index, ordered: list.ordered, checked: item.checked };
      const inner = item.children.flatMap((child) =>
        child.type === "list" ? this.#items(child, level + 1, depth + 1) : []
      );
      return [{ type: "list", ...extent, attributes, children }, ...inner];
    });
  }

  #cells(table: NodeOf<"table">, depth: number): Element[] {
    return table.children.flatMap((line, row) => {
      const cells = line.children.map((cell, column): Element => (
        {
          type: "table_cell",
          ...this.#extent(cell),
          attributes: { row, column },
          children: this.all(cell.children, depth + 1),
        }
      ));
      if (row > 0) return cells;
      const rules = (table.align ?? []).map((side) =>
        `${side && side !== "right" ? ":" : ""}---${side && side !== "left" ? ":" : ""}`
      );
      const start = { line: line.position!.start.line + 1, column: 1 };
      return [...cells, {
        type: "table_align",
        start,
        end: start,
        attributes: { align: rules.join(",") },
        children: [],
      }];
    });
  }

  #extent({ position }: Node): { start: Point; end: Point } {
    const inBytes = ({ line, column }: Point = { line: 1, column: 1 }): Point => (
      { line, column: utf8Length(this.lines[line - 1].slice(0, column - 1)) + 1 }
    );
    return { start: inBytes(position?.start), end: inBytes(position?.end) };
  }
}
