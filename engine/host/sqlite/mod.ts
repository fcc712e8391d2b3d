// SQLite databases in files, opened only where the guard allows.
export { Connection, type Rows, type Statement } from "./connection.ts";
export { DatabaseFiles } from "./database_files.ts";
export type { RawDatabase, SqliteDriver, SqlValue } from "./driver.ts";
export { quoteName } from "./sql_text.ts";
export { insertSteps, type Step } from "./inserts.ts";
export { tableOf, toSql } from "./sql_values.ts";
