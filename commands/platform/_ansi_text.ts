/** The types of the `ansi` subcommands, which change strings wherever they are. */
export const TEXT_IO = [
  ["string", "string"],
  ["list<string>", "list<string>"],
  ["table", "table"],
  ["record", "record"],
] as const;
