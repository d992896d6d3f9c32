// Writes the static folder, and serves it if asked: site.ts ENGINE FOLDER [PORT]
import {
  cpSync,
  existsSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";

import { type Metafile, build, context } from "esbuild";

const root = "../..";

function read(path: string): string {
  return readFileSync(path, "utf8");
}

function examples(): [string, string][] {
  const paths = readdirSync(join(root, "examples"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ccs"))
    .map((path) => `examples/${path}`)
    .sort((one, other) => dirname(one).localeCompare(dirname(other)) || one.localeCompare(other));
  return [
    ["examples/welcome.ccs", read("welcome.ccs")],
    ...paths.map((path): [string, string] => [path, read(join(root, path))]),
  ];
}

/** Ours, then those of the packages in the bundles, then those of what is in the engine. */
function licences({ inputs }: Metafile): string {
  const packages = Object.keys(inputs).flatMap(
    (path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(packages)].sort().map((folder) => {
    const { name, license } = JSON.parse(read(join(folder, "package.json"))) as {
      name: string;
      license: string;
    };
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} (${license})`, ...files.map((file) => read(join(folder, file)))].join("\n\n");
  });
  const compiled = ["tao-pegtl-dev", "libboost-dev", "libfmt-dev", "nlohmann-json3-dev"]
    .concat("libc++-19-dev-wasm32", "wasi-libc", "graphviz")
    .map((name) => ({ name, path: `/usr/share/doc/${name}/copyright` }))
    .map(
      ({ name, path }) => `${name}\n\n${existsSync(path) ? read(path) : "See Debian's package."}`,
    );
  return [read(join(root, "LICENSE")), ...notices, ...compiled].join(`\n${"-".repeat(79)}\n`);
}

/** The folder is replaced whole, or not at all. */
async function write(engine: string, folder: string): Promise<void> {
  const outdir = `${folder}.new`;
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: [
      { in: "src/main.ts", out: "page" },
      { in: "src/style/page.css", out: "page" },
      { in: "src/engine/worker.ts", out: "engine" },
      { in: "src/graphs/worker.ts", out: "graphviz" },
    ],
    define: { EXAMPLES: JSON.stringify(examples()), "import.meta.url": "self.location.href" },
    outdir,
    bundle: true,
    minify: true,
    metafile: true,
    target: "es2022",
  });
  cpSync(engine, join(outdir, "engine.wasm"));
  for (const file of ["index.html", "icon.svg"]) {
    cpSync(file, join(outdir, file));
  }
  writeFileSync(join(outdir, "licences.txt"), licences(metafile));
  rmSync(folder, { recursive: true, force: true });
  renameSync(outdir, folder);
}

async function serve(servedir: string, port: number): Promise<void> {
  const server = await context({});
  try {
    const served = await server.serve({ servedir, host: "127.0.0.1", port });
    console.log(`The page is at http://127.0.0.1:${String(served.port)}/ until Ctrl-C.`);
  } catch (error) {
    await server.dispose();
    throw new Error(`${String(error)}; try another with --port`, { cause: error });
  }
}

const [engine = "", folder = "", port] = process.argv.slice(2);
try {
  await write(engine, folder);
  if (port !== undefined) {
    await serve(folder, Number(port));
  }
} catch (error) {
  console.error(`run: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 2;
}
