// The built extension is kept in the repository, so that building Nerode needs no Node. `write` records in it a
// digest of its sources, and `check` fails if they have changed since.

import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const text = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
const sources = readdirSync("src").map((name) => `src/${name}`);
const inputs = ["package.json", "package-lock.json", "tsconfig.json", ...sources.sort()];
const digest = createHash("sha256")
  .update(JSON.stringify(inputs.map(text)))
  .digest("hex");
const built = JSON.parse(text("package.json")).jupyterlab.outputDir;
const stamp = `${built}/source.sha256`;

if (process.argv[2] === "write") {
  writeFileSync(stamp, `${digest}\n`);
  // Rust's colours are bundled from this package, whose licence asks for its notice to go along.
  copyFileSync("node_modules/@codemirror/legacy-modes/LICENSE", `${built}/static/legacy-modes-license.txt`);
} else if (text(stamp).trim() !== digest) {
  console.error(
    "The built JupyterLab extension is older than kernel/lab. Run `make extension`, and commit the result.",
  );
  process.exit(1);
}
