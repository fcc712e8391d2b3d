// Runs inside the built package, whose code is in scripts rather than modules: a script can be run synchronously, and
// Deno does not analyse it first.

type Evaluate = (source: string, url: string) => [result: unknown, failure: { thrown: unknown } | null];

/** Deno's `eval` with V8's code cache. It is not a public interface, so the plain `eval` stands by. */
function cachingEvaluate(): Evaluate | undefined {
  const deno = Deno as unknown as { internal: symbol; [key: symbol]: { core?: { evalContext?: Evaluate } } };
  return deno[deno.internal]?.core?.evalContext;
}

/** The function that a script consists of. Its first line is a comment that holds its name in the cache. */
export function compileScript<Result>(path: string): (...args: unknown[]) => Result {
  const text = Deno.readTextFileSync(path);
  const source = text.slice(text.indexOf("(function"));
  const evaluate = cachingEvaluate();
  // A worker has no code cache. There `eval` is better, since it compiles each function only at its first call.
  if (!evaluate || "postMessage" in globalThis) return (0, eval)(source);
  // A program that imports the package has other V8 flags than the launcher's, and each would replace the other's code.
  const user = /\/(shell|supervisor)\.js$/.test(Deno.mainModule) ? "" : "&imported";
  const [result, failure] = evaluate(source, text.slice("//".length, text.indexOf("\n")) + user);
  if (failure) throw failure.thrown;
  return result as () => Result;
}

/**
 * The exports of one of the package's large scripts. Each runs once in a thread, so that each class exists once.
 * `imported` is its function, where that has been loaded as a module.
 */
export function runScript<Exports>(entry: ImportMeta, name: string, imported?: (root: string) => Exports): Exports {
  const root = entry.url.slice(0, entry.url.lastIndexOf("/") + 1);
  const ran = globalThis as unknown as Record<symbol, Exports | undefined>;
  return ran[Symbol.for(root + name)] ??= (imported ?? compileScript<Exports>(`${entry.dirname}/parts/${name}`))(root);
}
