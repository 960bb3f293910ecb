#!/usr/bin/env python3
"""Checks that the program still opens the saved system files, and still has its words and its results.

    saved.py PATH_TO_CAUDAL [--write]

Each file of saved/results has a command on its first line, run in a copy of saved/systems, and then what
it gave. Those results are caudal's own output: they guard the formats and the defaults, and other tests
say what is right. saved/words.txt has the commands, options, keys, choices and catalogue names.

To pin something new, use it in a new file of saved/systems, add a file to saved/results that has only
its command line, and run this with --write. That fills in such files and appends new words; it changes
nothing that is saved.
"""

import csv
import json
import math
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import textwrap
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

SAVED = Path(__file__).resolve().parent / "saved"
OUTPUT = "OUT.csv"  # a command that names this file is judged by it
NAMING = ("id", "result", "name")  # an item of a list goes by one of these, or else by its place
TOLERANCE = 2e-3  # of the value
NOISE = 1e-5  # of the largest value under the same key

# Only the keys under these are kept: their values are wording, or depend on the course of a solve.
FREE = {
    *("iterations", "steps", "mass_residual", "energy_residual", "worst_cases", "comparison", "grid", "half_step"),
    *("warnings", "warning_details", "faults", "unfinished", "until", "cause", "source"),
    *("help", "example", "reason"),
    *("highest/time", "highest/distance", "highest/pipe", "lowest/time", "lowest/distance", "lowest/pipe"),
    *("highest time (s)", "lowest time (s)"),
}

Words = dict[str, list[str]]  # by topic


def run(caudal: str, line: str) -> str:
    arguments = shlex.split(line)[1:]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "systems"
        shutil.copytree(SAVED / "systems", folder)
        done = subprocess.run([caudal, *arguments], cwd=folder, capture_output=True, encoding="utf-8")
        if done.returncode != 0:
            raise SystemExit(f"{line}: exit code {done.returncode}\n{done.stderr}")
        return (folder / OUTPUT).read_text("utf-8") if OUTPUT in arguments else done.stdout


# Results


def cell_value(text: str) -> float | str | None:
    try:
        return float(text)
    except ValueError:
        return text or None


def parsed(text: str) -> list[Any]:
    """An item for each line of JSON, or for each row of CSV."""
    if text.startswith("{"):
        return [json.loads(line) for line in text.splitlines()]
    return [{key: cell_value(cell) for key, cell in row.items()} for row in csv.DictReader(text.splitlines())]


def is_free(keys: tuple[str, ...]) -> bool:
    return not FREE.isdisjoint(keys) or "/".join(keys[-2:]) in FREE


def leaves(value: Any, path: str = "", keys: tuple[str, ...] = ()) -> Iterator[tuple[str, tuple[str, ...], Any]]:
    """Each value with its path and its keys."""
    if isinstance(value, dict):
        for key, member in value.items():
            yield from leaves(member, f"{path}/{key}", (*keys, key))
    elif isinstance(value, list):
        yield path, keys, []
        seen: Counter[str] = Counter()
        for item in value:
            name = next((item[key] for key in NAMING if key in item), "") if isinstance(item, dict) else ""
            step = "*" if is_free(keys) else f"{name}[{seen[name]}]"
            seen[name] += 1
            yield from leaves(item, f"{path}/{step}", keys)
    else:
        yield path, keys, value


def differences(saved: list[Any], now: list[Any]) -> Iterator[str]:
    before = list(leaves(saved))
    after = {path: value for path, _, value in leaves(now)}
    inner_paths = {path[: slash.start()] for path in after for slash in re.finditer("/", path)}
    largest: dict[tuple[str, ...], float] = defaultdict(float)
    for _, keys, value in before:
        if isinstance(value, int | float):
            largest[keys] = max(largest[keys], abs(value))

    for path, keys, value in before:
        if "/*" in path and path[: path.rindex("/*") + 2] not in inner_paths:
            continue  # a list of warnings, say, may become empty
        if path not in after and not (value is None and path in inner_paths):
            yield f"{path} is gone"
        elif value is not None and not is_free(keys) and not agrees(value, after[path], NOISE * largest[keys]):
            yield f"{path} was {value!r}, and is {after[path]!r}"


def agrees(saved: Any, now: Any, noise: float) -> bool:
    if type(saved) in (int, float) and type(now) in (int, float):
        return math.isclose(saved, now, rel_tol=TOLERANCE, abs_tol=max(noise, 1e-8))
    return bool(saved == now)


def pruned(value: Any, seen: set[str], path: str = "") -> Any:
    """Without what would pin nothing more: a key's second null, or the second item of a free list."""
    if isinstance(value, list):
        items = value[:1] if is_free(tuple(path.split("/"))) else value
        return [pruned(item, seen, path) for item in items]
    if not isinstance(value, dict):
        return value
    kept = {}
    for key, member in value.items():
        if member is not None or f"{path}/{key}" not in seen:
            kept[key] = pruned(member, seen, f"{path}/{key}")
        seen.add(f"{path}/{key}")
    return kept


def shortened(text: str) -> str:
    """To five figures."""
    text = re.sub(r"(?<=[:,\[])-?\d+\.\d+(e[-+]?\d+)?(?=[,\]}\n])", lambda number: f"{float(number[0]):.5g}", text)
    if not text.startswith("{"):
        return text
    seen: set[str] = set()
    lines = (pruned(line, seen) for line in parsed(text))
    return "".join(json.dumps(line, ensure_ascii=False, separators=(",", ":")) + "\n" for line in lines)


def check_results(caudal: str, write: bool) -> Iterator[str]:
    commands = []
    for file in sorted((SAVED / "results").iterdir()):
        line, _, saved = file.read_text("utf-8").partition("\n")
        commands += shlex.split(line)
        now = run(caudal, line)
        if saved:
            yield from (f"{file.name}: {fault}" for fault in differences(parsed(saved), parsed(now)))
        elif write:
            file.write_text(f"{line}\n{shortened(now)}", "utf-8")
        else:
            yield f"{file.name} has no result: run this with --write"
    for file in sorted((SAVED / "systems").glob("*.toml")):
        if file.name not in commands:
            yield f"{file.name} is in no command of saved/results"


# Words


def option_words(caudal: str) -> Words:
    listed = run(caudal, "caudal --help").partition("Commands:\n")[2].partition("\n\n")[0]
    words = {"commands": re.findall(r"^  (\S+)", listed, re.M)}
    for command in words["commands"]:
        text = run(caudal, f"caudal {command} --help").partition("\nExamples:")[0]
        options = re.findall(r"^  (--\S+)(.*(?:\n {4,}.*)*)", text, re.M)
        words[f"options of {command}"] = [name for name, _ in options]
        for name, rest in options:
            if choices := re.match(r" (\S+\|\S+)", rest):
                words[f"choices of {command} {name}"] = choices[1].split("|")
            if default := re.search(r"\(default: ([^,)]*)", rest):
                words[f"default of {command} {name}"] = [default[1].replace(" ", "_")]
    return words


def choice_words(schema: dict[str, Any], path: str = "") -> Iterator[tuple[str, list[str]]]:
    if "enum" in schema:
        yield f"choices of {path}", schema["enum"]
    for key, inner in schema.get("properties", {}).items():
        if key not in ("defaults", "cases"):  # they repeat the other tables
            yield from choice_words(inner, f"{path}.{key}".lstrip("."))
    for inner in (schema.get("additionalProperties"), schema.get("items"), *schema.get("anyOf", [])):
        if isinstance(inner, dict):
            yield from choice_words(inner, path)


def present_words(caudal: str, catalogues: dict[str, Any]) -> Words:
    words = defaultdict(list, option_words(caudal))
    for topic, entries in catalogues.items():
        for entry in entries:
            words[f"keys of [{entry['table']}]" if topic == "keys" else topic].append(entry["name"])
    words.update(choice_words(json.loads(run(caudal, "caudal list schema"))))
    return words


def lacking(words: Words, others: Words) -> Words:
    left = {topic: [word for word in own if word not in others.get(topic, [])] for topic, own in words.items()}
    return {topic: own for topic, own in left.items() if own}


def check_words(present: Words, write: bool) -> Iterator[str]:
    file = SAVED / "words.txt"
    pinned: Words = defaultdict(list)
    for line in file.read_text("utf-8").splitlines():
        if not line.startswith("#"):
            topic, _, words = line.partition(": ")
            pinned[topic] += words.split()
    for topic, gone in lacking(pinned, present).items():
        yield f"{topic}: {' '.join(gone)}: pinned in words.txt, and gone"
    for topic, new in lacking(present, pinned).items():
        if write:
            lines = textwrap.wrap(" ".join(new), 118 - len(topic), break_on_hyphens=False)
            with file.open("a", encoding="utf-8") as end:
                end.writelines(f"{topic}: {line}\n" for line in lines)
        else:
            yield f"{topic}: {' '.join(new)}: not in words.txt; run this with --write"


def dotted_keys(value: Any, path: str = "") -> Iterator[str]:
    if isinstance(value, list):
        for item in value:
            yield from dotted_keys(item, path)
    elif isinstance(value, dict):
        for key, member in value.items():
            yield f"{path}.{key}"
            yield from dotted_keys(member, f"{path}.{key}")


def check_keys_are_used(keys: list[dict[str, str]]) -> Iterator[str]:
    """One use serves for a key that several tables share, which is told by its last word and its help."""
    files = (SAVED / "systems").glob("*.toml")
    given = "\n".join(path for file in files for path in dotted_keys(tomllib.loads(file.read_text("utf-8"))))
    name = r"\.[^.\n]+"
    used: dict[tuple[str, str], list[bool]] = defaultdict(list)
    first: dict[tuple[str, str], str] = {}
    for key in keys:
        table = rf"\.{key['table']}({name})?" if key["table"] else ""
        inner = re.escape("." + key["name"]).replace(r"\.NAME", name)
        meaning = key["name"].rpartition(".")[2], key["help"]
        used[meaning].append(bool(re.search(rf"^(\.cases{name})?(\.defaults)?{table}{inner}$", given, re.M)))
        first.setdefault(meaning, f"{key['table']}.{key['name']}".lstrip("."))
    yield from (f"no saved system file has {first[meaning]}" for meaning, uses in used.items() if not any(uses))


def main(arguments: list[str]) -> int:
    if not arguments or arguments[1:] not in ([], ["--write"]):
        print(__doc__, file=sys.stderr)
        return 2
    caudal, write = str(Path(arguments[0]).resolve()), len(arguments) > 1
    catalogues = json.loads(run(caudal, "caudal list --format json"))
    faults = [
        *check_results(caudal, write),
        *check_words(present_words(caudal, catalogues), write),
        *check_keys_are_used(catalogues["keys"]),
    ]
    print(*faults, f"{len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
