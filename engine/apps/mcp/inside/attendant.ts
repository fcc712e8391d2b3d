// The server's code inside the shell. It reads the start-up files, and hands each call to its tool.
import type { Attendant, Captured, CaptureRequest } from "../../../embedding/mod.ts";
import { loadForBatch, loadForPrompt, loadPlugins, type Session } from "../../../session/mod.ts";
import { lazy } from "../../../values/mod.ts";
import type { ToolName } from "../tools.ts";
import { Evaluator, isConfined } from "./evaluator.ts";

const lookUp = lazy("engine/apps/mcp/inside/look_up.ts");

export function attend(session: Session): Attendant {
  const evaluator = new Evaluator(session.engine);
  let hasStarted = false;
  return {
    answer(request: CaptureRequest): Captured {
      const { action, source } = request;
      // As part of the first call, start-up files are bound by its time limit, and what they print is in its result.
      if (!hasStarted) {
        hasStarted = true;
        loadPlugins(session);
        // A user's configuration is written for the whole machine, and would meet one denial after another.
        if (isConfined(session.host)) loadForBatch(session);
        else loadForPrompt(session);
      }
      switch (action as ToolName) {
        case "evaluate":
          return evaluator.evaluate(request);
        case "list_commands":
          return { value: lookUp().commandList(session.engine, source) };
        case "command_help":
          return { value: lookUp().commandHelp(session.engine, source) };
      }
    },
  };
}
