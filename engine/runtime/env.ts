// The environment. It has one layer of variables for each active overlay, and a name is looked up from the top layer
// down. Assignments go to the top layer, so `overlay hide` undoes them by taking that layer away.
import { DEFAULT_OVERLAY } from "../analysis/mod.ts";
import { compareStrings, Draft, type Held, lazy, plain, Rec, type Value } from "../values/mod.ts";
import { type Config, DEFAULT_CONFIG } from "./config.ts";

const configValue = lazy("engine/runtime/config_value.ts");

/** Where optimised code has set it to a draft, `held` is that, and the value is made when it is asked for. */
type Entry = readonly [name: string, value: Value] & { readonly held?: Draft };

/** Variables by their names in lower case, each with the spelling that it was first given. */
type Variables = ReadonlyMap<string, Entry>;

const MOST_RECENT = 8;

interface Layer {
  readonly overlay: string;
  readonly variables: Variables;
  /** The latest changes to `variables`. Keeping them apart spares each assignment a copy of the whole. */
  readonly recent?: readonly (readonly [key: string, entry: Entry])[];
  /** The variables of lower layers that `hide-env` has covered, for as long as this overlay is active. */
  readonly hidden?: readonly string[];
  /** Some inherited names differ only in case, as `http_proxy` and `HTTP_PROXY` do. See `exactKey`. */
  readonly hasTwins?: boolean;
  /** Set in the lowest layer, and in any other in which it has been changed. */
  readonly config?: Config;
}

/** `$env`. It never changes: each method gives a new one, so a call can share its caller's without a copy. */
export class Env {
  #record: Rec | undefined;

  constructor(
    /** One for each active overlay; later ones win. */
    readonly layers: readonly Layer[],
    /** Hidden overlays keep their variables, for when they are used again. */
    readonly shelved: readonly Layer[],
    /** `$env.config`, checked and typed. */
    readonly config: Config,
  ) {}

  static of(entries: Iterable<readonly [string, Value]>, config: Config = DEFAULT_CONFIG): Env {
    const variables = new Map<string, readonly [string, Value]>();
    // A process may inherit both `http_proxy` and `HTTP_PROXY`, and must hand on both.
    for (const entry of entries) {
      const key = entry[0].toLowerCase();
      variables.set(variables.has(key) ? exactKey(entry[0]) : key, entry);
    }
    const hasTwins = variables.keys().some((key) => key.startsWith(exactKey("")));
    return new Env([{ overlay: DEFAULT_OVERLAY, variables, config, hasTwins }], [], config);
  }

  /** The working folder. The process's own is never consulted. */
  get cwd(): string {
    return this.get("PWD") as string;
  }

  /** Names match in any case. */
  get(name: string): Value | undefined {
    const key = this.#keyOf(name);
    return key === "config" ? configValue().configToValue(this.config) : this.#find(key)?.[1];
  }

  /** As `get`, for optimised code: a draft stays one. */
  held(name: string): Held | undefined {
    return this.#find(this.#keyOf(name))?.held ?? this.get(name);
  }

  /** Whether a variable comes from the same assignment here as in `other`, or is missing from both. */
  sharesWith(other: Env, name: string): boolean {
    return this.#find(this.#keyOf(name)) === other.#find(other.#keyOf(name));
  }

  /** Setting `config` checks the value, and throws if it is invalid. */
  with(name: string, value: Held): Env {
    if (name.toLowerCase() === "config") return this.withConfig(configValue().applyConfig(this.config, plain(value)));
    const key = this.#keyOf(name);
    return this.#withEntry(key, entryOf(this.#find(key)?.[0] ?? name, value));
  }

  /** Puts a variable back as `other` has it. */
  withAsIn(other: Env, name: string): Env {
    return this.#withEntry(this.#keyOf(name), other.#find(other.#keyOf(name))!);
  }

  #withEntry(key: string, entry: Entry): Env {
    const top = this.layers.at(-1)!;
    const recent = top.recent?.slice() ?? [];
    const place = recent.findIndex(([other]) => other === key);
    recent[place < 0 ? recent.length : place] = [key, entry];
    const layer: Layer = { ...top, recent };
    const layers = this.layers.slice();
    layers[layers.length - 1] = recent.length > MOST_RECENT ? settled(layer) : layer;
    return new Env(layers, this.shelved, this.config);
  }

  withConfig(config: Config): Env {
    return new Env(this.layers.with(-1, { ...this.layers.at(-1)!, config }), this.shelved, config);
  }

  /**
   * What `hide-env` does. `start` is the environment that the running code began with. As in Nushell, a variable that
   * has been set since then is removed from whichever layer has it. Otherwise it is removed only from the top layer,
   * and if it belongs to a lower layer, it is hidden for as long as the top overlay is active.
   */
  hiding(name: string, start: Env): Env {
    const key = this.#keyOf(name);
    if (this.#find(key) !== undefined && !this.sharesWith(start, name)) {
      const layers = this.layers.map(settled);
      layers.findLast(({ variables }) => variables.has(key))!.variables.delete(key);
      return new Env(layers, this.shelved, this.config);
    }
    const top = settled(this.layers.at(-1)!);
    const isCovered = !top.variables.delete(key) && this.#find(key) !== undefined;
    const layer = isCovered ? { ...top, hidden: [...top.hidden ?? [], key] } : top;
    return new Env(this.layers.with(-1, layer), this.shelved, this.config);
  }

  /** Removes a variable from every active overlay. */
  without(name: string): Env {
    const key = this.#keyOf(name);
    const layers = this.layers.map(settled);
    for (const { variables } of layers) variables.delete(key);
    return new Env(layers, this.shelved, this.config);
  }

  /** Every variable but `config`. */
  entries(): (readonly [string, Value])[] {
    const [only] = this.layers;
    if (this.layers.length === 1 && !only.recent) return [...only.variables.values()];
    const merged = new Map<string, Entry>();
    for (const { variables, recent = [], hidden = [] } of this.layers) {
      for (const key of hidden) merged.delete(key);
      for (const [key, entry] of [...variables, ...recent]) merged.set(key, entry);
    }
    return [...merged.values()];
  }

  toRecord(): Rec {
    return this.#record ??= Rec.from(
      [...this.entries(), ["config", this.get("config")!] as const].sort((a, b) => compareStrings(a[0], b[0])),
    );
  }

  /** Puts an overlay on top, with the variables that it had. With `fresh`, one that was hidden starts empty instead. */
  withOverlay(overlay: string, fresh: boolean): Env {
    const isOther = (layer: Layer): boolean => layer.overlay !== overlay;
    const known = [...this.layers, ...fresh ? [] : this.shelved].find((layer) => !isOther(layer));
    const layers = [...this.layers.filter(isOther), known ?? { overlay, variables: new Map() }];
    return stacked(layers, this.shelved.filter(isOther));
  }

  withoutOverlay(overlay: string): Env {
    const hidden = this.layers.filter((layer) => layer.overlay === overlay);
    return stacked(this.layers.filter((layer) => !hidden.includes(layer)), [...this.shelved, ...hidden]);
  }

  #keyOf(name: string): string {
    const { variables, hasTwins } = this.layers[0];
    return hasTwins && variables.has(exactKey(name)) ? exactKey(name) : name.toLowerCase();
  }

  #find(key: string): Entry | undefined {
    for (let index = this.layers.length - 1; index >= 0; index--) {
      const { variables, recent, hidden } = this.layers[index];
      if (recent) { for (const change of recent) if (change[0] === key) return change[1]; }
      const entry = variables.get(key);
      if (entry || hidden?.includes(key)) return entry;
    }
  }
}

function entryOf(name: string, value: Held): Entry {
  if (!(value instanceof Draft)) return [name, value];
  const entry: Entry = [name, null];
  return Object.defineProperties(entry, { 1: { get: () => value.toList() }, held: { value } });
}

/** A copy of a layer with its recent changes among its variables. */
function settled({ variables, recent = [], ...rest }: Layer): Layer & { variables: Map<string, Entry> } {
  const merged = new Map(variables);
  for (const [key, entry] of recent) merged.set(key, entry);
  return { ...rest, variables: merged };
}

function stacked(layers: readonly Layer[], shelved: readonly Layer[]): Env {
  return new Env(layers, shelved, layers.findLast(({ config }) => config)!.config!);
}

function exactKey(name: string): string {
  return `\0${name}`;
}
