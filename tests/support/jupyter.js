// JupyterLab, with a kernel in a fresh environment where the package's wheel is installed.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/shell.js";
import { scratchFolder } from "./data.js";
import { outputOf, PYTHON, python } from "./tools.js";

const packagesOf = (interpreter) =>
  outputOf(interpreter, ["-c", "import site; print(site.getsitepackages()[0])"]).trim();

/** Gives the environment's Python. */
function installWheel(folder) {
  python(["pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", join(folder, "wheels"), join(root, "python")]);
  python(["venv", "--without-pip", join(folder, "env")]);
  const fresh = join(folder, "env/bin/python");
  const [wheel] = readdirSync(join(folder, "wheels"));
  python(["pip", "--python", fresh, "install", "--quiet", "--no-compile", join(folder, "wheels", wheel)]);
  // It must import with no more than it declares. Only then does it get the kernel and the graph libraries.
  outputOf(fresh, ["-c", "import motifscope"], { cwd: folder, env: {} });
  writeFileSync(join(packagesOf(fresh), "tools.pth"), packagesOf(PYTHON));
  return fresh;
}

const QUIET_LAB = [
  "--LabApp.news_url=None",
  "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  "--LabApp.extension_manager=readonly",
  "--LabApp.expose_app_in_browser=True",
];

export async function startJupyter() {
  const scratch = scratchFolder();
  const { path } = scratch;
  const argv = [installWheel(path), "-m", "ipykernel_launcher", "-f", "{connection_file}"];
  scratch.write("data/kernels/fresh/kernel.json", JSON.stringify({ argv, display_name: "Fresh", language: "python" }));
  const token = randomUUID();
  const env = {
    ...process.env,
    JUPYTER_DATA_DIR: join(path, "data"),
    JUPYTER_CONFIG_DIR: join(path, "config"),
    IPYTHONDIR: join(path, "ipython"),
    JUPYTER_TOKEN: token,
  };
  const flags = ["--no-browser", "--ip=127.0.0.1", ...QUIET_LAB, ...(process.getuid?.() === 0 ? ["--allow-root"] : [])];
  const server = spawn(PYTHON, ["-m", "jupyterlab", ...flags], { cwd: path, env });
  let log = "";
  const origin = await new Promise((resolve, reject) => {
    server.on("exit", () => reject(new Error(log)));
    server.stderr.on("data", (text) => {
      log += text;
      const address = /(http:\/\/127\.0\.0\.1:\d+)\/lab/.exec(log);
      if (address) resolve(address[1]);
    });
  });
  return {
    origin,
    token,
    folder: path,
    run: (...args) => python(args, { cwd: path, env }),
    write(name, source) {
      const cells = [{ id: "first", cell_type: "code", source, metadata: {}, outputs: [], execution_count: null }];
      const metadata = { kernelspec: { name: "fresh", display_name: "Fresh", language: "python" } };
      scratch.write(name, JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 5 }));
    },
    async stop() {
      await new Promise((resolve) => server.on("exit", resolve).kill());
      scratch.remove();
    },
  };
}

export class Notebook {
  static async open(jupyter, page) {
    const name = `${randomUUID().slice(0, 8)}.ipynb`;
    jupyter.write(name, "");
    await page.goto(`${jupyter.origin}/lab/tree/${name}?reset&token=${jupyter.token}`);
    const isIdle = (name) => {
      const { context, sessionContext } = window.jupyterapp?.shell.currentWidget ?? {};
      return context?.path === name && sessionContext.session?.kernel?.status === "idle";
    };
    await page.waitForFunction(isIdle, name, { timeout: 120_000 });
    return Object.assign(new Notebook(), { page, name });
  }

  command(name, args) {
    return this.page.evaluate(
      async ([name, args]) => void (await jupyterapp.commands.execute(name, args)),
      [name, args],
    );
  }

  /** Runs the code in the last cell, adds another, and gives the text of its output. */
  run(code) {
    return this.page.evaluate(async (code) => {
      const { content } = jupyterapp.shell.currentWidget;
      content.activeCellIndex = content.widgets.length - 1;
      const { model } = content.activeCell;
      model.sharedModel.setSource(code);
      await jupyterapp.commands.execute("notebook:run-cell-and-insert-below");
      return model.outputs
        .toJSON()
        .map(({ text, evalue }) => text ?? evalue ?? "")
        .join("");
    }, code);
  }

  /** An expression's value, without a new cell. */
  async value(expression) {
    const result = await this.page.evaluate(async (expression) => {
      const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
      const user_expressions = { value: `__import__("json").dumps(${expression}).encode().hex()` };
      return (await kernel.requestExecute({ code: "", user_expressions }).done).content.user_expressions.value;
    }, expression);
    if (result.status !== "ok") throw new Error(`${result.ename}: ${result.evalue}`);
    return JSON.parse(Buffer.from(result.data["text/plain"].slice(1, -1), "hex"));
  }
}
