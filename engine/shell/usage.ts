import { NU_VERSION, NUTSHELL_VERSION } from "../version.ts";
import { FLAGS } from "./options.ts";

export function usageText(): string {
  const rows = Object.entries<{ short?: string; value?: string; about: string }>(FLAGS).map(([name, flag]) =>
    `  ${`${flag.short ? `-${flag.short}, ` : "    "}--${name} ${flag.value ?? ""}`.padEnd(30)}${flag.about}`
  );
  return `Nutshell ${NUTSHELL_VERSION}: the Nu language of Nushell ${NU_VERSION}, compiled, with permissions.

Usage:
  nuts [flags]                       open the prompt
  nuts [flags] SCRIPT [arguments]    run a script
  nuts [flags] -c CODE               run code

Flags:
${rows.join("\n")}
`;
}
