#!/usr/bin/env python3
"""Tries the system files and the command lines of the README and the manual.

    commands.py PROGRAM [PAGE...]

Each page has a new folder with a copy of the examples, and its blocks are taken in order:

    toml   is saved if it starts with a comment such as "# farm.toml", and solved if it is a whole system
    sh     its lines that run caudal must succeed, save those on a file that the page leaves to the reader
    text   straight after such lines, is an excerpt of what they print; "..." stands for lines left out
"""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.M | re.S)
FILE_NAME = re.compile(r"# (\S+\.toml)\n")
FLUID = re.compile(r"^\[?fluid\b", re.M)
ENDS = re.compile(r"^\[?(line|reservoirs|tanks|supplies)\b", re.M)
COMMAND = re.compile(r"^(?:build/bin/)?caudal (.*)", re.M)
INPUT = re.compile(r"^(?:(?:solve|simulate|fire-flow|sweep|surge|convert)|.* --table) (\S+)")


class Fault(Exception):
    """The manual says something that the program does not do."""


def run(program: Path, arguments: list[str], folder: Path) -> str:
    done = subprocess.run([str(program), *arguments], cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        raise Fault(f"caudal {shlex.join(arguments)}: exit {done.returncode}\n{done.stderr}")
    return done.stdout + done.stderr


def commands_of(block: str, folder: Path) -> list[list[str]]:
    commands = []
    for line in COMMAND.findall(block.replace("\\\n", " ")):
        named = INPUT.match(line)
        if not named or named[1].startswith("examples/") or (folder / named[1]).exists():
            words = shlex.split(line, comments=True)
            commands.append(words[: words.index(">")] if ">" in words else words)
    return commands


def check_excerpt(excerpt: str, printed: str) -> None:
    rest = "\n" + printed
    for part in excerpt.split("...\n"):
        _, found, rest = rest.partition("\n" + part.rstrip("\n"))
        if not found:
            raise Fault(f"this is not printed:\n{part}but this is:\n{printed}")


def check_page(program: Path, page: Path, folder: Path, tried: Counter[str]) -> None:
    printed = ""
    for kind, block in BLOCK.findall(page.read_text("utf-8")):
        before, printed = printed, ""
        if kind == "toml":
            named = FILE_NAME.match(block)
            name = named[1] if named else "block.toml"
            (folder / name).write_text(block, "utf-8")
            if named or (FLUID.search(block) and ENDS.search(block)):
                run(program, ["solve", name], folder)
                tried["files"] += 1
        elif kind == "sh":
            for arguments in commands_of(block, folder):
                printed += run(program, arguments, folder)
                tried["commands"] += 1
        elif kind == "text" and before:
            check_excerpt(block, before)
            tried["excerpts"] += 1


def main(program: str, *pages: str) -> int:
    tried: Counter[str] = Counter()
    faults = 0
    for page in [Path(name) for name in pages] or [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        with tempfile.TemporaryDirectory() as folder:
            for examples in ("examples/networks", "examples/systems"):
                shutil.copytree(ROOT / examples, Path(folder, examples))
            try:
                check_page(Path(program).resolve(), page, Path(folder), tried)
            except Fault as fault:
                print(f"{page.name}: {fault}")
                faults += 1
    print(f"{tried['files']} files, {tried['commands']} commands and {tried['excerpts']} excerpts: {faults} faults")
    return 1 if faults or not tried else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
