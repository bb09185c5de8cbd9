#!/usr/bin/env node
// Runs the binary that npm has installed for this platform.
"use strict";

const { spawn } = require("node:child_process");

/** @param {string} problem @param {string} hint @returns {never} */
function fail(problem, hint) {
  console.error(`error: ${problem}\n  hint: ${hint}`);
  process.exit(2);
}

/** @returns {string} */
function findBinary() {
  const name = `house-style-${process.platform}-${process.arch}`;
  try {
    return require.resolve(`${name}/bin/style${process.platform === "win32" ? ".exe" : ""}`);
  } catch {
    return fail(
      `the package ${name} is not installed`,
      "install again with optional dependencies; on a platform that has no such package, use `cargo install`",
    );
  }
}

const binary = findBinary();
const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });

/** @type {NodeJS.Signals[]} */
const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
for (const signal of signals) {
  process.on(signal, () => child.kill(signal));
}
child.on("error", (cause) => fail(`cannot run ${binary}: ${cause.message}`, "install the package again"));
child.on("exit", (status, signal) => {
  process.exitCode = status ?? 2;
  if (signal) {
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  }
});
