#!/usr/bin/env python3
"""Types in a file through the language server, and prints the median time of an answer as a share of a parse.

Run it in a repository. Each keystroke adds a letter to a statement in the middle of FILE, which is left as it is on disk.
`style` and `parse` must be in PATH. The time of a parse is that of `parse FILE` less that of `parse` alone.
"""

import argparse
import json
import re
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

KEYSTROKES = 41


class Server:
    def __init__(self) -> None:
        self.process = subprocess.Popen(["style", "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.findings = 0

    def send(self, *frames: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(b"".join(frames))
        self.process.stdin.flush()

    def await_reply(self) -> None:
        assert self.process.stdout
        while header := self.process.stdout.readline():
            self.process.stdout.readline()
            message = json.loads(self.process.stdout.read(int(header.split(b":")[1])))
            if message.get("method") == "textDocument/publishDiagnostics":
                self.findings = len(message["params"]["diagnostics"])
            elif "result" in message:
                return
            elif "error" in message:
                sys.exit(f"error: {message['error']['message']}")
        sys.exit("error: the language server ended")


def frame(method: str, params: dict[str, Any], *, is_request: bool = False) -> bytes:
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params} | ({"id": 1} if is_request else {}))
    return f"Content-Length: {len(body)}\r\n\r\n{body}".encode()


def seconds(*command: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--slip", action="store_true", help="type the statement with a space before its semicolon")
    arguments = parser.parse_args()
    text, document = arguments.file.read_text(), {"uri": arguments.file.resolve().as_uri()}
    statement = re.compile(r"^ +return \w+(;)$", re.MULTILINE).search(text, len(text) // 2)
    if not statement:
        sys.exit("error: the second half of the file returns no plain name")
    head, tail = text[: statement.start(1)], " " * arguments.slip + text[statement.start(1) :]

    server = Server()
    server.send(frame("initialize", {"capabilities": {}}, is_request=True))
    server.await_reply()
    opened = document | {"languageId": "java", "version": 0, "text": text}
    server.send(frame("textDocument/didOpen", {"textDocument": opened}))
    # A request for actions makes the server check at once, and not after a pause in the typing.
    top = {"line": 0, "character": 0}
    where = {"textDocument": document, "range": {"start": top, "end": top}, "context": {"diagnostics": []}}
    ask = frame("textDocument/codeAction", where, is_request=True)
    shares = []
    for version in range(1, KEYSTROKES + 1):
        changes = [{"text": head + "s" * version + tail}]
        change = {"textDocument": document | {"version": version}, "contentChanges": changes}
        keystroke = frame("textDocument/didChange", change)
        start = time.perf_counter()
        server.send(keystroke, ask)
        server.await_reply()
        shares.append((time.perf_counter() - start) / (seconds("parse", arguments.file) - seconds("parse")))
        if server.findings != arguments.slip:
            sys.exit(f"error: the server reported {server.findings} findings")
    server.process.kill()
    print(f"{statistics.median(shares):.2f}")


if __name__ == "__main__":
    main()
