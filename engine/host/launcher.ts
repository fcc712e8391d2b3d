import { moduleSource } from "../lazy.ts";

/** Quotes a word for `sh`. */
export function shellWord(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A script that starts this shell, for when no launcher did. It is made in the first folder that can be written. */
export function cachedLauncher(variables: Readonly<Record<string, string>>): string {
  const { main, root } = moduleSource();
  const pathOf = (url: URL): string => decodeURIComponent(url.pathname);
  const config = main.pathname.endsWith(".ts")
    ? `--config ${shellWord(pathOf(new URL("deno.json", root)))}`
    : "--no-config";
  const command = `${shellWord(Deno.execPath())} run -A --no-lock ${config} ${shellWord(pathOf(main))}`;
  const script = `#!/bin/sh\nNUTS_LAUNCHER=$0 exec ${command} "$@"\n`;
  const cache = variables.XDG_CACHE_HOME || `${variables.HOME}/.cache`;
  try {
    return writeScript(`${cache}/nutshell/${fingerprint(script)}`, script);
  } catch {
    return writeScript(Deno.makeTempDirSync({ prefix: "nutshell-" }), script);
  }
}

function writeScript(folder: string, script: string): string {
  const path = `${folder}/nuts`;
  try {
    if (Deno.readTextFileSync(path) === script) return path;
  } catch {
    Deno.mkdirSync(folder, { recursive: true });
  }
  // Another shell may be running it, so it is replaced whole.
  const draft = `${path}.${crypto.randomUUID()}`;
  Deno.writeTextFileSync(draft, script, { mode: 0o755 });
  Deno.renameSync(draft, path);
  return path;
}

function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16);
}
