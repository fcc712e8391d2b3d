import { decodeUtf8 } from "../values/mod.ts";
import type { Host } from "./host.ts";
import { unlessFailed } from "./io_error.ts";

export interface Account {
  readonly name: string;
  readonly id: number;
  /** The fields after the id: for a user first the group's id, and for a group its members. */
  readonly rest: readonly string[];
}

/** The machine's users and groups. */
export class Accounts {
  readonly #names = new Map<string, ReadonlyMap<number, string>>();

  constructor(private readonly host: Host) {}

  list(kind: "passwd" | "group"): Account[] {
    const lines = decodeUtf8(this.host.files.readBytes(`/etc/${kind}`)).split("\n");
    return lines.map((line) => line.split(":"))
      .filter((fields) => fields.length > 3 && !fields[0].startsWith("#"))
      .map(([name, , id, ...rest]) => ({ name, id: Number(id), rest }));
  }

  /** Undefined where the id has no name, or the lists are out of reach: the id then stands for itself. */
  nameOf(kind: "passwd" | "group", id: number): string | undefined {
    if (!this.#names.has(kind)) this.#names.set(kind, this.#readNames(kind));
    return this.#names.get(kind)!.get(id);
  }

  #readNames(kind: "passwd" | "group"): Map<number, string> {
    return new Map(unlessFailed(() => this.list(kind))?.reverse().map(({ id, name }) => [id, name]));
  }
}
