// A plugin's command, as the runtime calls it.
import type { PluginDecl, PluginIdentity } from "../analysis/mod.ts";
import type { Call, Command } from "../runtime/mod.ts";
import { ByteStream, type Data, type Output, type Span, withMetadata } from "../values/mod.ts";
import type { Connection } from "./connection.ts";
import { DropNotices } from "./drop_notices.ts";
import { answererFor } from "./engine_calls.ts";
import { Foreground } from "./foreground.ts";
import { launchOf } from "./launch.ts";
import { PluginCall } from "./plugin_call.ts";
import { Plugins } from "./plugins.ts";
import type { WrittenArgument } from "./protocol/arguments.ts";
import { RunTemplate } from "./protocol/run_template.ts";
import type { Wire } from "./protocol/wire.ts";

/** A plugin can tell no output at all from null, and the rest of the shell cannot. This carries that from call to call. */
class LastCall {
  /** Where the last call to a plugin starts in the source, if it gave no output. */
  emptyAt: number | undefined;
}

/** Its one argument, `written`, lists the call's own in their order. */
export function pluginCommand({ signature, plugin }: PluginDecl, id: number): Command {
  const givesPlainData = signature.io.every(([, output]) => output.kind !== "custom");
  const templates = new WeakMap<Span, RunTemplate>();
  return {
    name: signature.name,
    summary: signature.summary,
    io: [],
    run({ written }, input, call): Output {
      const notices = call.host.use(DropNotices);
      // With nothing to work on, such a call can only report on the plugin itself, as `polars store-ls` does.
      if (givesPlainData && input === null && (written as WrittenArgument[]).length === 0) notices.send();
      else notices.sendIfDue();
      const exchange = openCall(plugin, id, call);
      let template = templates.get(call.head);
      if (!template) templates.set(call.head, template = new RunTemplate(signature.name, call.head));
      const writeInput = (): Wire => exchange.writeData(pipedIn(input, call), call.site.inputSpan);
      const request = (): Wire => template.request(written as WrittenArgument[], exchange.connection.coder, writeInput);
      // The time is spent in another program, so the compiler should not take this code for slow.
      call.engine.running.started++;
      const output = exchange.askForData(request, call.engine.running);
      call.host.use(LastCall).emptyAt = output === undefined ? call.head.start : undefined;
      return output ?? null;
    },
  };
}

/** A call to the plugin on behalf of its command `decl`, whose questions are answered in the scope of `call`. */
export function openCall(plugin: PluginIdentity, decl: number, call: Call): PluginCall {
  const connection = usePlugin(plugin, call);
  const foreground = new Foreground(call.host);
  return new PluginCall(connection, call.head, answererFor(call, decl, foreground), () => foreground.takeBack());
}

/** Begins a use of a plugin's process, which starts with the call's environment if it is not running. */
export function usePlugin(plugin: PluginIdentity, call: Call): Connection {
  const connection = call.host.use(Plugins).use(plugin.filename, () => launchOf(plugin, call));
  const { plugins, default: general } = call.config.plugin_gc;
  const { enabled, stop_after } = plugins.get(plugin.name) ?? general;
  connection.idleLimitMs = enabled ? stop_after.ms : Infinity;
  return connection;
}

/** Undefined where nothing is piped in, which a plugin can tell from null. */
function pipedIn(input: Data, call: Call): Output | undefined {
  const from = call.site.inputSpan?.start;
  const isEmpty = input === null
    ? from === undefined || from === call.host.use(LastCall).emptyAt
    : input instanceof ByteStream && input.isElsewhere;
  return isEmpty ? undefined : withMetadata(input, call.metadata);
}
