import { join } from "node:path";
import { ROOT } from "../setup/shell.js";
import { serve } from "./serve.js";

const port = Number(process.env.PORT || 8000);
try {
  const { url } = await serve(join(ROOT, "dist"), { port });
  console.log(`Spanwise is at ${url}`);
} catch (error) {
  console.error(`Cannot serve on port ${port}; set PORT to another. ${error}`);
  process.exit(1);
}
