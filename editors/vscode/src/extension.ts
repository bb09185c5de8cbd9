import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { commands, ConfigurationTarget, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findBinary } from "./binary";

const FIX_ALL = "source.fixAll.style";

/** By extension, because VS Code knows some of these languages only with a further extension. */
const FILES = "**/*.{c,h,cc,cpp,cxx,hh,hpp,hxx,cs,g4,go,java,js,jsx,mjs,cjs,kt,kts,py,pyi,quorum,rs,sql,ts,tsx,mts,cts}";

let client: LanguageClient | undefined;
/** Restarts take turns, so that there are never two servers. */
let lastRestart: Promise<void> = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    commands.registerCommand("style.restart", restart),
    commands.registerCommand("style.fixOnSave", fixOnSave),
    commands.registerCommand("style.fixChangedLines", () =>
      commands.executeCommand("editor.action.sourceAction", { kind: FIX_ALL, apply: "first" }),
    ),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("style.path") && restart()),
  );
  return restart();
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  await stopping?.dispose();
}

function restart(): Promise<void> {
  const stopped = lastRestart.then(deactivate);
  // A server that has crashed cannot be stopped, and needs a successor all the more.
  lastRestart = stopped.then(start, start);
  return lastRestart;
}

async function start(): Promise<void> {
  const folders = (workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  const command = findBinary(workspace.getConfiguration("style").get("path", ""), folders);
  try {
    await promisify(execFile)(command, ["--version"]);
  } catch {
    void window.showErrorMessage(`Cannot run ${command}. Install style, or name it in the setting style.path.`);
    return;
  }
  const documentSelector = [{ scheme: "file", pattern: FILES }];
  client = new LanguageClient("style", "style", { command, args: ["lsp"] }, { documentSelector });
  await client.start();
}

/** `editor.formatOnSave` would take the whole file, and so other people's lines. */
async function fixOnSave(): Promise<void> {
  const editor = workspace.getConfiguration("editor");
  const present = editor.inspect<Record<string, unknown> | string[]>("codeActionsOnSave")?.workspaceValue;
  const actions = Array.isArray(present) ? [...new Set([...present, FIX_ALL])] : { ...present, [FIX_ALL]: "explicit" };
  await editor.update("codeActionsOnSave", actions, ConfigurationTarget.Workspace);
}
