#!/usr/bin/env python3
"""Solves each file of examples/systems that ends in answers, and holds the program's JSON against them.

    systems.py PROGRAM [FILE...]

An answer is a comment after "# Answers", and is right to one in its last digit:

    #   CASE: links.P-1.flow = 12.55 m3/h
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).resolve().parents[2] / "examples" / "systems"
ANSWER = re.compile(r"#   (?:(\S+): )?(\S+) = (.+)")
NUMBER = re.compile(r"(-?\d+(?:\.(\d+))?)(?: (\S+))?")
IN_SI = {None: 1, "m": 1, "mm": 1e-3, "m/s": 1, "L/s": 1e-3, "L/min": 1e-3 / 60, "m3/h": 1 / 3600,
         "gpm": 3.785411784e-3 / 60, "kg/h": 1 / 3600, "kg/s": 1, "kPa": 1e3, "bar": 1e5, "W": 1, "kW": 1e3,
         "K": 1, "mm2": 1e-6}


def value_at(here: Any, path: str) -> Any:
    """A list is entered by an id, which may hold dots, or else by a number from 1."""
    if isinstance(here, list):
        here = {item["id"] if "id" in item else str(number): item for number, item in enumerate(here, 1)}
    if path in here:
        return here[path]
    for key in here:
        if path.startswith(key + "."):
            return value_at(here[key], path[len(key) + 1:])
    raise LookupError(path)


def agrees(found: Any, answer: str) -> bool:
    if not (number := NUMBER.fullmatch(answer)):
        return bool(found == answer)
    last_digit = 10.0 ** -len(number[2] or "")
    return isinstance(found, (int, float)) and abs(found / IN_SI[number[3]] - float(number[1])) <= last_digit


def faults_of(program: str, path: Path, case: str, answers: list[tuple[str, str]]) -> list[str]:
    command = [program, "solve", str(path), "--format", "json", *(["--case", case] if case else [])]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        return [f"exit {done.returncode}: {done.stderr.strip()}"]
    result, faults = json.loads(done.stdout), []
    for key, answer in answers:
        try:
            found = value_at(result, key)
        except LookupError:
            found = "missing"
        if not agrees(found, answer):
            faults.append(f"{key} is {found} in SI, not {answer}")
    return faults


def main(program: str, *files: str) -> int:
    checked, solved, wrong = 0, set(), 0
    for path in [Path(name) for name in files] or sorted(FOLDER.rglob("*.toml")):
        cases: dict[str, list[tuple[str, str]]] = {}
        for case, key, answer in ANSWER.findall(path.read_text("utf-8").partition("\n# Answers")[2]):
            cases.setdefault(case, []).append((key, answer))
        for case, answers in cases.items():
            checked += len(answers)
            solved.add(path)
            for fault in faults_of(program, path, case, answers):
                print(f"{path.name} {case}: {fault}")
                wrong += 1
    print(f"{checked} answers in {len(solved)} files: {wrong} faults")
    return 1 if wrong or not checked else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
