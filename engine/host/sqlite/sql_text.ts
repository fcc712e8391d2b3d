// As much of SQL's syntax as it takes to count statements and parameters, and to redirect a statement's rows.
import { genericError } from "../../values/mod.ts";

const TOKEN =
  /--[^\n]*|\/\*[^]*?(?:\*\/|$)|'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|\?\d*|[:@$]?[\w\x80-\uffff][\w$\x80-\uffff]*|\S/g;
const MAX_PARAMETERS = 32_766;
const CELLS_PER_CALL = 100;

/** Without comments. */
function matchesIn(sql: string): RegExpExecArray[] {
  return [...sql.matchAll(TOKEN)].filter(([token]) => !/^(--|\/\*)/.test(token));
}

function tokensOf(sql: string): string[] {
  return matchesIn(sql).map(([token]) => token);
}

export function isBlank(sql: string): boolean {
  return tokensOf(sql).every((token) => token === ";");
}

/** A statement's parameters in the order that SQLite numbers them: `:name`, `?3`, or empty for a bare `?`. */
export function parameterNames(sql: string): string[] {
  const names: string[] = [];
  const seen = new Set<string>();
  for (const token of tokensOf(sql)) {
    if (token === "?") names.push("");
    else if (token.startsWith("?")) {
      const index = Number(token.slice(1)) - 1;
      if (index < 0 || index >= MAX_PARAMETERS) throw genericError("The SQL is not valid.", `there is no ${token}`);
      while (names.length <= index) names.push("");
      names[index] ||= token;
    } else if (/^[:@$]./.test(token) && !seen.has(token)) names.push(token);
    seen.add(token);
  }
  return names;
}

/**
 * A valid statement, changed so that its rows go in order to the function `take`, as `take(first, cells…)` where
 * `first` is the number of the first cell. A query stops once `take` is true. Undefined if the rows cannot be
 * redirected, as a pragma's cannot.
 */
export function passingRows(sql: string, columns: readonly string[], take: string): string | undefined {
  const tokens = matchesIn(sql).filter(([token]) => token !== ";");
  if (columns.length === 0 || /^(pragma|explain)$/i.test(tokens[0][0])) return undefined;
  const textOf = (part: readonly RegExpExecArray[]): string =>
    sql.slice(part[0].index, part.at(-1)!.index + part.at(-1)![0].length);
  const calls = (cells: readonly string[]): string =>
    cells.flatMap((_, at) => at % CELLS_PER_CALL ? [] : `${take}(${at}, ${cells.slice(at, at + CELLS_PER_CALL)})`)
      .join(" OR ");
  const returning = tokens.findIndex(([token]) => /^returning$/i.test(token));
  if (returning < 0) {
    const cells = columns.map((_, at) => `nuts_${at}`);
    // The OFFSET keeps SQLite from moving the call inwards, to before the rows are sorted or limited.
    return `WITH nuts_rows(${cells}) AS (${textOf(tokens)})
      SELECT 1 FROM (SELECT * FROM nuts_rows LIMIT -1 OFFSET 0) WHERE ${calls(cells)} LIMIT 1`;
  }
  const items = splitAtCommas(tokens.slice(returning + 1)).map(textOf);
  const starWidth = 1 + (columns.length - items.length) / items.filter((item) => item === "*").length;
  const cells: string[] = [];
  for (const item of items) {
    if (item !== "*") cells.push(`(SELECT ${item})`);
    else cells.push(...columns.slice(cells.length, cells.length + starWidth).map(quoteName));
  }
  return `${textOf(tokens.slice(0, returning + 1))} ${calls(cells)}`;
}

function splitAtCommas(tokens: readonly RegExpExecArray[]): RegExpExecArray[][] {
  const items: RegExpExecArray[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += token[0] === "(" ? 1 : token[0] === ")" ? -1 : 0;
    if (token[0] === "," && depth === 0) items.push([]);
    else items.at(-1)!.push(token);
  }
  return items;
}

/** A table's or a column's name, safe to put in SQL whatever it holds. */
export function quoteName(name: string): string {
  if (name.includes("\0")) {
    throw genericError("A name in a database cannot hold a NUL character.", JSON.stringify(name));
  }
  return `\`${name.replaceAll("`", "``")}\``;
}
