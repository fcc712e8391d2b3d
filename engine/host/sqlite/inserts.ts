// Gathers rows into few INSERT statements.
import type { SqlValue } from "./driver.ts";
import { asRow, checkInterrupt, type Shape, type Value } from "../../values/mod.ts";
import { toSql } from "./sql_values.ts";

/** Each call into SQLite costs more than a row does, so a statement takes about this many values. */
const BATCH_VALUES = 500;

export type Step = readonly [sql: string, parameters: readonly SqlValue[]];

/** The statements that insert the rows. `table` is quoted already. */
export function* insertSteps(table: string, rows: Iterable<Value>, quote: (name: string) => string): Generator<Step> {
  let shape: Shape | undefined;
  let values: SqlValue[] = [];
  let fullBatchSql: string | undefined;
  const sql = (): string => {
    const { keys } = shape!;
    const row = `(${keys.map(() => "?").join(", ")})`;
    const count = keys.length === 0 ? 1 : values.length / keys.length;
    return `INSERT INTO ${table} (${keys.map(quote).join(", ")}) VALUES ${Array(count).fill(row).join(", ")}`;
  };
  for (const item of rows) {
    const row = asRow(item);
    if (row.shape !== shape) {
      if (values.length > 0) yield [sql(), values];
      [shape, values, fullBatchSql] = [row.shape, [], undefined];
    }
    for (const value of row.values) values.push(toSql(value));
    if (values.length < BATCH_VALUES && row.size > 0) continue;
    checkInterrupt();
    yield [fullBatchSql ??= sql(), values];
    values = [];
  }
  if (values.length > 0) yield [sql(), values];
}
