import { spawnSync } from "node:child_process";

import { type ExtensionContext, commands, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

async function start(): Promise<void> {
  await deactivate();
  const settings = workspace.getConfiguration("ccs");
  const command = settings.get("server", "ccs-lsp");
  const args = settings.get<string[]>("arguments", []);
  if (spawnSync(command, ["--version"]).error) {
    void window.showErrorMessage(`${command} did not start. Put it on PATH, or set ccs.server.`);
    return;
  }
  client = new LanguageClient("ccs", "CCS", { command, args }, { documentSelector: ["ccs"] });
  await client.start();
}

/** The server's own commands, `ccs.check` and `ccs.stop`, are registered by the client. */
async function checkFile(): Promise<void> {
  const uri = window.activeTextEditor?.document.uri;
  if (uri) {
    await commands.executeCommand("ccs.check", uri.toString());
  }
}

export async function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    commands.registerCommand("ccs.checkFile", checkFile),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("ccs") && start()),
  );
  await start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) {
    await client.stop();
  }
}
