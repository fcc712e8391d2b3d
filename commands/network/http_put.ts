import { sendingCommand } from "./_http/sending.ts";

export default sendingCommand({
  name: "http put",
  summary: "Store data at a URL with PUT.",
  examples: [
    {
      about: "Stream a file to a server",
      code: "open --raw backup.tar | http put https://example.com/backups/today",
      parseOnly: true,
    },
  ],
});
