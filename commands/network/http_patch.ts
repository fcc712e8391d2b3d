import { sendingCommand } from "./_http/sending.ts";

export default sendingCommand({
  name: "http patch",
  summary: "Change what is at a URL with PATCH.",
  examples: [
    {
      about: "Change one field",
      code: "http patch -t application/json https://example.com/orders/7 {qty: 3}",
      parseOnly: true,
    },
  ],
});
