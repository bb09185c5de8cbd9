import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

const isWindows = process.platform === "win32";
const name = isWindows ? "style.exe" : "style";
const npmPackage = `house-style-${process.platform}-${process.arch}`;

/** Where package managers put it. npm's launcher is passed over, as an editor's `PATH` may lack Node.js. */
const places = [
  join(".venv", isWindows ? "Scripts" : "bin", name),
  join("node_modules", npmPackage, "bin", name),
  join("node_modules", ".pnpm", "node_modules", npmPackage, "bin", name),
];

/** The program to run. A relative path in the setting starts at the first of the workspace's folders. */
export function findBinary(setting: string, folders: readonly string[]): string {
  if (setting) {
    return /[\\/]/.test(setting) ? resolve(folders[0] ?? "", setting) : setting;
  }
  const candidates = folders.flatMap((folder) => places.map((place) => join(folder, place)));
  return candidates.find((candidate) => existsSync(candidate)) ?? name;
}
