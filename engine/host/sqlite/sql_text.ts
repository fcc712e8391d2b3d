// As much of SQL's syntax as it takes to count statements and parameters, which the driver does not tell.
import { genericError } from "../../values/mod.ts";

const TOKEN =
  /--[^\n]*|\/\*[^]*?(?:\*\/|$)|'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|\?\d*|[:@$]?[\w\x80-\uffff][\w$\x80-\uffff]*|\S/g;
const MAX_PARAMETERS = 32_766;

/** Without comments. */
function tokensOf(sql: string): string[] {
  return (sql.match(TOKEN) ?? []).filter((token) => !/^(--|\/\*)/.test(token));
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

/** A table's or a column's name, safe to put in SQL whatever it holds. */
export function quoteName(name: string): string {
  if (name.includes("\0")) {
    throw genericError("A name in a database cannot hold a NUL character.", JSON.stringify(name));
  }
  return `\`${name.replaceAll("`", "``")}\``;
}
