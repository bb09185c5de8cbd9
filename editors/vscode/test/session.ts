// Installs the packaged extension in code-server, and uses it through Chromium as a person would.
//
// usage: npm run package && npm test [-- SCREENSHOT.png], with style, code-server and chromium on the PATH

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { chromium, type Page } from "playwright-core";

const PATIENCE = 90_000;
const scratch = mkdtempSync(join(tmpdir(), "style-vscode-"));
const [repo, data] = [join(scratch, "harbour"), join(scratch, "data")];
const env = { PATH: process.env.PATH, HOME: scratch, GIT_CONFIG_NOSYSTEM: "1" };
const pilot = join(repo, "Pilot.java");

function run(program: string, ...words: string[]): string {
  return execFileSync(program, words, { cwd: repo, env, encoding: "utf8" });
}

async function eventually(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
  for (const start = Date.now(); !(await holds()); await pause(200)) {
    assert(Date.now() - start < PATIENCE, `never: ${what}`);
  }
}

/** A repository whose pilot has an old slip, which is somebody else's, and a new one. */
function prepare(): void {
  cpSync("../../examples/sample", repo, { recursive: true });
  const commit = () => run("git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Add");
  run("git", "init", "-qb", "main");
  run("git", "add", ".");
  commit();
  cpSync("../../examples/Pilot.java", pilot);
  run("style", "format", "Pilot.java");
  const tidy = readFileSync(pilot, "utf8").replace("longest = longest", "longest=longest");
  writeFileSync(pilot, tidy);
  run("git", "add", ".");
  commit();
  writeFileSync(pilot, tidy.replace("guided = 0", "guided=1").replace("return guided", "return Math.max(guided,1)"));

  // The editor takes its PATH from a login shell, so the extension must find this one by itself.
  run("sh", "-c", 'mkdir -p .venv/bin && ln -s "$(command -v style)" .venv/bin && echo "*" >.venv/.gitignore');

  mkdirSync(join(data, "User"), { recursive: true });
  const settings = {
    "workbench.startupEditor": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "editor.minimap.enabled": false,
    "extensions.ignoreRecommendations": true,
    "extensions.autoCheckUpdates": false,
    "chat.disableAIFeatures": true,
    "files.autoSave": "off",
  };
  writeFileSync(join(data, "User/settings.json"), JSON.stringify(settings));
}

/** Chooses the entry `label` after typing `text` into the quick input. */
async function pick(page: Page, text: string, label: string): Promise<void> {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(text);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
}

async function use(page: Page, screenshot: string | undefined): Promise<void> {
  const shows = async (text: string) =>
    (await page.locator(".editor-instance .view-lines").innerText()).replaceAll("\u00a0", " ").includes(text);
  await page.getByRole("treeitem", { name: "Pilot.java" }).dblclick();
  await page.locator(".squiggly-warning").first().waitFor();
  await page.keyboard.press("F8");
  await page.locator(".marker-widget").waitFor();
  await page.keyboard.press("Escape");
  await page.locator(".lightBulbWidget").first().click();
  await page.locator(".action-widget").getByText("Fix layout").first().waitFor();
  if (screenshot) {
    await page.screenshot({ path: screenshot });
  }
  await page.keyboard.press("Enter");
  await eventually("the quick fix mends one finding", () => shows("guided ="));
  assert(await shows("max(guided,1)"));

  await pick(page, ">style: Fix the Layout", "Fix the Layout of Changed Lines");
  await eventually("the command mends all", () => shows("max( guided, 1 )"));
  await page.keyboard.press("Control+z");
  await eventually("it is undone", () => shows("max(guided,1)"));

  await pick(page, ">style: Fix Changed Lines on Save", "on Save in This Workspace");
  await eventually("the setting is written", () => existsSync(join(repo, ".vscode/settings.json")));
  await eventually("saving mends all", async () => {
    await page.keyboard.press("Control+s");
    return readFileSync(pilot, "utf8").includes("max( guided, 1 )");
  });
  assert.match(readFileSync(pilot, "utf8"), /longest=longest/);
}

prepare();
const vsix = readdirSync(".").find((name) => name.endsWith(".vsix"));
assert(vsix, "run `npm run package` first");
const folders = ["--user-data-dir", data, "--extensions-dir", join(scratch, "extensions")];
const own = [...folders, "--disable-telemetry", "--disable-update-check"];
// With no gallery, it asks no other host for anything.
Object.assign(env, { EXTENSIONS_GALLERY: "{}" });
run("code-server", ...own, "--install-extension", resolve(vsix));
const listening = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-workspace-trust"];
const server = spawn("code-server", [...own, ...listening, repo], { env, detached: true });
let log = "";
server.stdout.on("data", (bytes: Buffer) => (log += bytes));
try {
  const address = () => /http:\/\/127\.0\.0\.1:\d+/.exec(log)?.[0] ?? "";
  await eventually("code-server listens", () => address() !== "");
  const browser = await chromium.launch({ executablePath: run("sh", "-c", "command -v chromium").trim() });
  try {
    const page = await browser.newPage({ viewport: { width: 1000, height: 620 } });
    page.setDefaultTimeout(PATIENCE);
    await page.route((url) => url.hostname !== "127.0.0.1", (route) => route.abort());
    await page.goto(address());
    await use(page, process.argv[2]);
    console.log("ok");
  } finally {
    await browser.close();
  }
} finally {
  if (server.pid !== undefined && server.exitCode === null) {
    process.kill(-server.pid);
    await once(server, "exit");
  }
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
