// What the `help` commands share: the tables of what is in scope, searching them, and the pages.
import { findBuiltin } from "../../engine/analysis/mod.ts";
import { usesColour } from "../../engine/render/colour.ts";
import { helpPage, Palette } from "../../engine/render/mod.ts";
import { paint } from "../../engine/render/style.ts";
import { type Call, type Command, command } from "../../engine/runtime/mod.ts";
import { closestName, listOf, type Rec, shellError, withoutAnnotation } from "../../engine/values/mod.ts";
import type { OwnFacts } from "../_families.ts";
import { helpRows, modulePage } from "../../engine/introspection/mod.ts";

/** One kind of thing that there is help on. */
export interface Subject {
  readonly noun: string;
  readonly notFound: string;
  rows(call: Call): readonly Rec[];
  /** Undefined where there is no such thing. */
  page(name: string, call: Call): string | undefined;
}

function declPage(kinds?: readonly string[]): Subject["page"] {
  return (name, { engine, env }) => {
    const id = name.startsWith("%") ? findBuiltin(engine, name.slice(1)) : engine.findDecl(name);
    return id === undefined || kinds?.includes(engine.program.decls[id].kind) === false
      ? undefined
      : helpPage(engine, id, env);
  };
}

function scopeRows(name: string): Subject["rows"] {
  return (call) => listOf(withoutAnnotation(call.invoke(name, null))) as readonly Rec[];
}

export const COMMANDS: Subject = {
  noun: "command",
  notFound: "command_not_found",
  rows: ({ engine }) => helpRows(engine),
  page: declPage(),
};

export const ALIASES: Subject = {
  noun: "alias",
  notFound: "alias_not_found",
  rows: scopeRows("scope aliases"),
  page: declPage(["alias"]),
};

export const EXTERNS: Subject = { ...COMMANDS, noun: "extern", rows: scopeRows("scope externs") };

export const MODULES: Subject = {
  noun: "module",
  notFound: "module_not_found",
  rows: scopeRows("scope modules"),
  page: (name, { engine, env }) => modulePage(engine, name, env),
};

/** The command that lists a subject, searches it, or shows one page of it. */
export function helpOn(subject: Subject, facts: OwnFacts): Command {
  return command({
    ...facts,
    io: [["nothing", "table"]],
    rest: { rest: ["string", `The name of one ${subject.noun}.`] },
    flags: { find: ["string", "Keep those whose name or description has this text.", "f"] },
    run({ rest, find }, _input, call) {
      if (find !== undefined) return matching(subject.rows(call), find, call);
      if (rest.length === 0) return subject.rows(call);
      const page = subject.page(rest.join(" "), call);
      if (page !== undefined) return page;
      const closest = closestName(rest.join(" "), subject.rows(call).map((row) => String(row.get("name"))));
      throw shellError(
        subject.notFound,
        subject === MODULES
          ? `Module '${rest.join(" ")}' not found`
          : `There is no ${subject.noun} \`${rest.join(" ")}\`.`,
        {
          label: closest === undefined ? "not found" : `did you mean \`${closest}\`?`,
          span: call.spanOf("rest"),
        },
      );
    },
  });
}

/** The rows that mention a text, in any case. Where colour is on, each mention is marked. */
export function matching(rows: readonly Rec[], text: string, call: Call): Rec[] {
  const searched = ["name", "description", "search_terms"];
  const mention = new RegExp(RegExp.escape(text), "gi");
  const style = usesColour(call.env, call.host) ? new Palette(call.config).style("search_result") : "";
  return rows.filter((row) => searched.some((key) => String(row.get(key) ?? "").search(mention) >= 0)).map((row) =>
    row.map((cell, key) =>
      searched.includes(key) ? String(cell).replace(mention, (found) => paint(found, style)) : cell
    )
  );
}
