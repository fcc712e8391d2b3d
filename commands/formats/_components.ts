// The syntax that iCalendar and vCard share: `NAME;PARAM=x:value` lines, grouped by BEGIN and END.
import { MAX_DATA_DEPTH, tooDeep } from "../../engine/values/data_limits.ts";
import { malformed } from "../../engine/values/malformed.ts";
import { type NuError, Rec } from "../../engine/values/mod.ts";

export interface Component {
  /** In upper case, such as `VEVENT`. */
  readonly kind: string;
  readonly properties: Rec[];
  readonly children: Component[];
}

const CONTENT_LINE = /^([^;:"]+)(;[^:"]*(?:"[^"]*"[^:"]*)*)?:(.*)$/s;

/** The outermost components, which must all be of one kind. */
export function readComponents(text: string, kind: string, format: string): Component[] {
  const root: Component = { kind: "", properties: [], children: [] };
  const open = [root];
  let line = 1;
  for (const folded of text.split(/\n(?![ \t])/)) {
    const error = (problem: string): NuError => malformed(format, problem, { text: folded, offset: 0, line });
    const parts = folded.split(/\n[ \t]/);
    const content = parts.join("");
    if (content.trim() !== "") {
      const [, name, params, value] = CONTENT_LINE.exec(content.trimStart()) ?? [];
      if (name === undefined) throw error("expected NAME:value");
      const [keyword, named, inner] = [name.toUpperCase(), value.trim().toUpperCase(), open.at(-1)!];
      if (inner === root && (keyword !== "BEGIN" || named !== kind)) throw error(`expected BEGIN:${kind}`);
      if (keyword === "BEGIN") {
        if (open.push({ kind: named, properties: [], children: [] }) > MAX_DATA_DEPTH) throw tooDeep(format);
        inner.children.push(open.at(-1)!);
      } else if (keyword !== "END") {
        inner.properties.push(Rec.of({ name, value: value || null, params: params ? paramsOf(params) : null }));
      } else if (open.pop()!.kind !== named) throw error(`expected END:${inner.kind}`);
    }
    line += parts.length;
  }
  if (open.length > 1) throw malformed(format, `the text ends before END:${open.at(-1)!.kind}`);
  return root.children;
}

function paramsOf(text: string): Rec {
  const params = new Map<string, string[]>();
  for (const param of text.match(/(?:"[^"]*"|[^;"]+)+/g) ?? []) {
    // vCard 2.1 writes `TYPE=HOME` as `HOME`.
    const [, name = "TYPE", list] = /^(?:([^="]*)=)?(.*)$/s.exec(param)!;
    const values = (list.match(/"[^"]*"|[^,]+/g) ?? []).map((value) => value.replace(/^"(.*)"$/s, "$1"));
    params.set(name.toUpperCase(), (params.get(name.toUpperCase()) ?? []).concat(values));
  }
  return Rec.from(params);
}
