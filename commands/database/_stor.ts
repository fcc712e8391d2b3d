import { quoteName, type Step } from "../../engine/host/sqlite/mod.ts";
import type { Call } from "../../engine/runtime/mod.ts";
import { MemoryDatabase } from "../../engine/threads/memory_database.ts";
import { type Data, genericError, missingParameter, type Rec } from "../../engine/values/mod.ts";
import { type Database, databaseAt } from "./_database.ts";

const QUOTED = /^(?:"(?:[^"\0]|"")*"|`(?:[^`\0]|``)*`|'(?:[^'\0]|'')*'|\[[^\]\0]*\])$/;

/** The words that SQLite will not take as a bare name, or takes to mean something else. */
const RESERVED = new Set(
  ("add all alter and as autoincrement between case cast check collate commit constraint create current_date " +
    "current_time current_timestamp default deferrable delete distinct drop else escape except exists foreign from " +
    "group having if in index insert intersect into is isnull join limit not nothing notnull null on or order primary " +
    "raise references returning select set table then to transaction union unique update using values when where")
    .split(" "),
);

/** A name for SQL. Scripts for Nushell quote odd names themselves, so one that is properly quoted stays as it is. */
export function storName(name: string): string {
  const isPlain = /^[a-z_]\w*$/i.test(name) && !RESERVED.has(name.toLowerCase());
  return isPlain || QUOTED.test(name) ? name : quoteName(name);
}

/** Runs the steps as one transaction, and gives the database, as every `stor` command does. */
export function changeStor(call: Call, steps: readonly Step[]): Database {
  call.host.use(MemoryDatabase).perform({ type: "change", steps });
  return databaseAt(call, null);
}

/** As `changeStor`, for one statement that holds SQL of the user's own. */
export function runOnStor(call: Call, ...[sql, parameters]: Step): Database {
  const database = databaseAt(call, null);
  database.query({ sql, parameters });
  return database;
}

export function flagOrInput(flag: Rec | undefined, name: string, input: Data): Data {
  if (flag && input !== null) throw genericError("The data is given twice.", `pipe it in or use --${name}, not both`);
  if (!flag && input === null) throw missingParameter(`input, or --${name}`);
  return flag ?? input;
}
