// `$env.config` as Nu code reads and writes it.
import { counted, NuError, type Rec, type Span, type Value } from "../values/mod.ts";
import type { Config } from "./config.ts";
import { SCHEMA } from "./config_schema.ts";

/** The same record each time for the same config. */
export function configToValue(config: Config): Rec {
  return SCHEMA.write(config) as Rec;
}

/** `old` with the settings that `value` gives. Any fault refuses them all. */
export function applyConfig(old: Config, value: Value): Config {
  const faults: NuError[] = [];
  const config = SCHEMA.read(value, old, { path: "$env.config", faults });
  if (faults.length > 0) throw new InvalidConfig(faults);
  return config;
}

class InvalidConfig extends NuError {
  constructor(faults: readonly NuError[]) {
    super("nu::shell::invalid_config", `The config was not changed: it has ${counted(faults.length, "fault")}.`, {
      inner: faults,
    });
  }

  override at(span: Span | undefined): this {
    for (const fault of this.inner) fault.at(span);
    return this;
  }
}
