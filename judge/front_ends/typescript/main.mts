// The tree that the TypeScript compiler reads, of JavaScript and JSX too.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { createInterface } from "node:readline";
import ts from "typescript";

interface Reading {
  error: [number, string] | null;
  facts: string[];
  places: number[];
  literals: [number, number][];
}

const OPTIONS: ts.CompilerOptions = {
  allowJs: true,
  jsx: ts.JsxEmit.Preserve,
  noLib: true,
  noResolve: true,
  target: ts.ScriptTarget.ESNext,
  types: [],
};
const HOST = ts.createCompilerHost(OPTIONS);

/** The string that JSX makes of its text: blanks next to a line break go, and the lines are joined. */
function jsxValue(text: string): string {
  return text
    .split(/[ \t]*[\r\n][ \t\r\n]*/)
    .filter((line) => line !== "")
    .join(" ");
}

function walk(node: ts.Node, file: ts.SourceFile, reading: Reading): void {
  const start = ts.isJsxText(node) ? node.pos : node.getStart(file);
  const fact = (place: number, text: string): void => {
    reading.places.push(place);
    reading.facts.push(text);
  };
  if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) {
    reading.literals.push([start, node.end]);
  }
  if (ts.isJsxText(node)) {
    if (jsxValue(node.text) !== "") fact(start, `text ${jsxValue(node.text)}`);
  } else if (ts.isToken(node)) {
    fact(start, node.getText(file));
    // The parser takes a line break here, and leaves it to the checker to refuse.
    if (ts.isArrowFunction(node.parent) && node === node.parent.equalsGreaterThanToken) {
      const line = (place: number): number => file.getLineAndCharacterOfPosition(place).line;
      if (line(node.pos) !== line(start)) reading.error ??= [start, "Line terminator not permitted before arrow."];
    }
  } else {
    fact(start, ts.SyntaxKind[node.kind]);
    for (const child of node.getChildren(file)) walk(child, file, reading);
    fact(node.end, "end");
  }
}

function read(path: string): Reading {
  const name = basename(path);
  const options = { languageVersion: ts.ScriptTarget.ESNext, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile(name, readFileSync(path, "utf8"), options, true);
  const program = ts.createProgram([name], OPTIONS, { ...HOST, getSourceFile: () => file });
  const reading: Reading = { error: null, facts: [], places: [], literals: [] };
  const [error] = program.getSyntacticDiagnostics(file);
  if (error) {
    reading.error = [error.start, ts.flattenDiagnosticMessageText(error.messageText, " ")];
  } else {
    walk(file, file, reading);
  }
  return reading;
}

for await (const path of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(read(path)));
}
