import { showControls } from "../../engine/render/escapes.ts";
import { runHook } from "../../engine/runtime/hooks.ts";
import { type Call, type Engine, Frame } from "../../engine/runtime/mod.ts";
import { closestName, collect, hasFolder, type NuError, shellError, type Value } from "../../engine/values/mod.ts";

const RENAMED: ReadonlyMap<string, string> = new Map([
  ["fetch", "http get"],
  ["post", "http post"],
  ["benchmark", "timeit"],
  ["old-alias", "alias"],
]);

/** What Nu has in place of bash's built-in commands. */
const FROM_BASH: ReadonlyMap<string, string> = new Map([
  ["fg", "job unfreeze"],
  ["jobs", "job list"],
  ["unset", "hide-env"],
  ["unalias", "hide"],
  ["type", "which"],
  ["read", "input"],
  ["pushd", "use std/dirs; dirs add"],
  ["popd", "use std/dirs; dirs drop"],
]);

/** The engines that are running their `command_not_found` hook. */
const inHook = new WeakSet<Engine>();

/** The error for a name that is no command and no program, with the best advice that can be found. */
export function commandNotFound(name: string, call: Call): NuError {
  const span = call.spanOf("command");
  const successor = RENAMED.get(name);
  if (successor !== undefined) {
    return shellError("removed_command", `The command \`${name}\` no longer exists.`, {
      label: `use \`${successor}\``,
      span,
    });
  }
  const help = inHook.has(call.engine)
    ? "The `command_not_found` hook must itself use only commands that exist."
    : hookAdvice(name, call) ?? showControls(fileAdvice(name, call) ?? nameAdvice(name, call));
  return shellError("external_command", "External command failed", { label: `\`${name}\` was not found`, span, help });
}

function hookAdvice(name: string, call: Call): string | undefined {
  let advice = null as Value;
  inHook.add(call.engine);
  try {
    runHook(call.config.hooks.command_not_found, {
      engine: call.engine,
      frame: new Frame(call.env, call.frame.depth),
      name: "command_not_found",
      args: { cmd_name: name },
      outputs: call.outputs.value,
      use: (output) => advice = collect(output),
    });
    return typeof advice === "string" ? advice : undefined;
  } finally {
    inHook.delete(call.engine);
  }
}

function fileAdvice(name: string, call: Call): string | undefined {
  if (call.host.guard.isSandboxed || name === "" || name.includes("\0")) return undefined;
  const file = call.host.files.tryStat(call.path(name));
  if (!hasFolder(name)) return file?.isFile ? `To run the file in this folder, write \`./${name}\`.` : undefined;
  if (file === undefined) return "There is no file at that path.";
  return file.isDirectory ? "It is a folder. Go there with `cd`." : `Make it executable with \`chmod +x ${name}\`.`;
}

function nameAdvice(name: string, call: Call): string {
  const names = call.engine.commandNames();
  if (call.engine.program.decls[call.engine.findDecl(name) ?? -1]?.kind === "extern") {
    return "It is declared with `extern`, but no program on PATH has that name.";
  }
  if (names.includes(name)) return `\`${name}\` is a command, not a program. Write it without \`^\`.`;
  const near = FROM_BASH.get(name) ?? names.find((candidate) => candidate.endsWith(` ${name}`)) ??
    closestName(name, names);
  return near === undefined ? "It is neither a command nor a program on PATH." : `Did you mean \`${near}\`?`;
}
