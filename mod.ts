/**
 * Nutshell: the Nu language on Deno. Run directly, this module starts the shell.
 * @module
 */
import { main } from "./engine/shell/main.ts";

if (import.meta.main) main();
