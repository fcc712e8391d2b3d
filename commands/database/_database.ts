import type { Host } from "../../engine/host/mod.ts";
import { DatabaseFiles, quoteName, type Rows, type Statement, tableOf } from "../../engine/host/sqlite/mod.ts";
import type { Call } from "../../engine/runtime/mod.ts";
import { MemoryDatabase } from "../../engine/threads/memory_database.ts";
import {
  cantConvert,
  CustomValue,
  type Data,
  lazyPath,
  locate,
  type Member,
  Rec,
  shellError,
  type Value,
} from "../../engine/values/mod.ts";

/** A SQLite database as a value. It acts as a record of its tables, each of which is read only when asked for. */
export class Database extends CustomValue {
  /** A null `path` means the database of `stor`. */
  constructor(private readonly host: Host, readonly path: string | null) {
    super();
  }

  get typeName(): string {
    return "SQLiteDatabase";
  }

  query(statement: Statement): Rows {
    if (this.path === null) return this.host.use(MemoryDatabase).query(statement);
    return this.host.use(DatabaseFiles).use(this.path, (connection) => connection.query(statement));
  }

  tableNames(): string[] {
    return this.query({ sql: "SELECT name FROM sqlite_master WHERE type = 'table'" }).rows.map(([name]) =>
      String(name)
    );
  }

  toBase(): Value {
    return Rec.from(this.tableNames().map((name) => [name, this.#table(name)]));
  }

  override follow({ key, span }: Member): Value {
    if (typeof key === "number") {
      throw shellError("incompatible_path_access", "A database has no rows of its own.", {
        label: "name a table",
        span,
      });
    }
    try {
      return this.#table(key);
    } catch (thrown) {
      throw locate(thrown, span);
    }
  }

  override portable(): { module: string; state: Value } {
    return { module: lazyPath("commands/database/_database.ts"), state: this.path };
  }

  #table(name: string): Value {
    return tableOf(this.query({ sql: `SELECT * FROM ${quoteName(name)}` }));
  }
}

export function revive(path: Value, host: Host): Database {
  return new Database(host, path as string | null);
}

export function databaseAt(call: Call, path: string | null): Database {
  return new Database(call.host, path);
}

export function asDatabase(input: Data): Database {
  if (input instanceof Database) return input;
  throw cantConvert(input, "database", undefined, "Pipe in `open FILE` or `stor open`.");
}
