import { lazy } from "../lazy.ts";
import { DEFAULT_OVERLAY } from "../syntax/scope.ts";
import { compareStrings, Rec, type Value } from "../values/mod.ts";
import { type Config, DEFAULT_CONFIG } from "./config.ts";

const configValue = lazy<typeof import("./config_value.ts")>("engine/runtime/config_value.ts");

/** Variables by their names in lower case, each with the spelling that it was first given. */
type Variables = ReadonlyMap<string, readonly [name: string, value: Value]>;

interface Layer {
  readonly overlay: string;
  readonly variables: Variables;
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
    return new Env([{ overlay: DEFAULT_OVERLAY, variables, config }], [], config);
  }

  /** The working folder. The process's own is never consulted. */
  get cwd(): string {
    return this.get("PWD") as string;
  }

  /** Names match in any case. */
  get(name: string): Value | undefined {
    return name.toLowerCase() === "config" ? configValue().configToValue(this.config) : this.#find(name)?.[1];
  }

  /** Setting `config` checks the value, and throws if it is invalid. */
  with(name: string, value: Value): Env {
    if (name.toLowerCase() === "config") return this.withConfig(configValue().applyConfig(this.config, value));
    const top = this.layers.at(-1)!;
    const variables = new Map(top.variables).set(this.#keyOf(name), [this.#find(name)?.[0] ?? name, value]);
    return new Env(
      this.layers.with(-1, { overlay: top.overlay, variables, config: top.config }),
      this.shelved,
      this.config,
    );
  }

  withConfig(config: Config): Env {
    return new Env(this.layers.with(-1, { ...this.layers.at(-1)!, config }), this.shelved, config);
  }

  without(name: string): Env {
    const key = this.#keyOf(name);
    const layers = this.layers.map(({ overlay, variables, config }) => {
      const kept = new Map(variables);
      kept.delete(key);
      return { overlay, variables: kept, config };
    });
    return new Env(layers, this.shelved, this.config);
  }

  /** Every variable but `config`. */
  entries(): (readonly [string, Value])[] {
    const { layers } = this;
    const merged = layers.length === 1 ? layers[0].variables : new Map(layers.flatMap((layer) => [...layer.variables]));
    return [...merged.values()];
  }

  toRecord(): Rec {
    return this.#record ??= Rec.from(
      [...this.entries(), ["config", this.get("config")!] as const].sort((a, b) => compareStrings(a[0], b[0])),
    );
  }

  /** Puts an overlay on top, with the variables that it has. A hidden one may start `fresh`. */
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
    const exact = exactKey(name);
    return this.layers[0].variables.has(exact) ? exact : name.toLowerCase();
  }

  #find(name: string): readonly [string, Value] | undefined {
    const key = this.#keyOf(name);
    for (let index = this.layers.length - 1; index >= 0; index--) {
      const entry = this.layers[index].variables.get(key);
      if (entry) return entry;
    }
  }
}

function stacked(layers: readonly Layer[], shelved: readonly Layer[]): Env {
  return new Env(layers, shelved, layers.findLast(({ config }) => config)!.config!);
}

function exactKey(name: string): string {
  return `\0${name}`;
}
