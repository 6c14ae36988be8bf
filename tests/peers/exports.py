"""Counts the coauthorship networks of literature exports independently, and compares netspine's.

    python tests/peers/exports.py target/release/netspine FILE...

It reads CSV, tab-delimited, RIS, MEDLINE and Web of Science text with the standard library alone,
in the plainest way that fits each producer. Weights are compared too, through their sum.
"""

import csv
import io
import itertools
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

NOBODY = {"", "[No author name available]", "[Anonymous]", "et al", "et al."}

# A record's own identifier, which may be empty, and its authors.
Record = tuple[str, list[str]]


def tagged(text: str, opening: str, line: str, authors: list[str], key: str) -> Iterator[Record]:
    for block in re.split(rf"^(?={opening})", text, flags=re.MULTILINE)[1:]:
        fields: dict[str, list[str]] = {}
        tag = ""
        for row in block.splitlines():
            if found := re.match(line, row):
                tag = found[1]
                fields.setdefault(tag, []).append(found[2])
            elif tag and opening == "PT ":
                fields[tag].append(row)
        names = next((fields[name] for name in authors if name in fields), [])
        yield fields.get(key, [""])[0], [re.sub(r", *\S+@\S+$", "", name) for name in names]


def table(text: str) -> Iterator[Record]:
    if text.startswith("PT\t"):
        rows = csv.DictReader(io.StringIO(text), delimiter="\t", quoting=csv.QUOTE_NONE)
    else:
        rows = csv.DictReader(io.StringIO(re.sub(r'\A"About the data.*\n', "", text)))
    keys = ["EID", "UT", "Publication ID", "Lens ID", "id", "PMID"]
    lists = ["Author(s) ID", "authorships.author.id", "AF", "AU", "Author/s", "Authors"]
    for row in rows:
        names = next((row[name] for name in lists if row.get(name)), "")
        if "Journal/Book" in row:
            authors = names.removesuffix(".").split(";")[0].split(",")
        elif "EID" in row and not re.search(r"[;\d]", names):
            authors = re.split(r"(?<=\.), ", names)
        else:
            authors = re.split(r"[;|]", names)
        yield next((row[name] for name in keys if row.get(name)), ""), authors


def records(text: str) -> Iterator[Record]:
    if re.search(r"^TY  - ", text, flags=re.MULTILINE):
        return tagged(text, "TY  - ", r"(\w\w)  - ?(.*)", ["AU", "A1"], "")
    if text.lstrip().startswith("PMID-"):
        return tagged(text, "PMID-", r"(\w+) *- (.*)", ["FAU", "AU"], "PMID")
    if re.search(r"^ER$", text, flags=re.MULTILINE):
        return tagged(text, "PT ", r"(\w\w) ?(.*)", ["AF", "AU"], "UT")
    return table(text)


def expected(path: Path) -> tuple[int, int, float]:
    people: set[str] = set()
    ties: Counter[tuple[str, str]] = Counter()
    seen: set[str] = set()
    for key, names in records(path.read_text(encoding="utf-8-sig")):
        if key and key in seen:
            continue
        seen.add(key)
        authors = sorted({" ".join(name.split()) for name in names} - NOBODY)
        people.update(authors)
        ties.update(itertools.combinations(authors, 2))
    return len(people), len(ties), sum(ties.values())


def found(binary: str, path: Path) -> tuple[int, int, float]:
    def rows(*arguments: str) -> list[dict[str, str]]:
        output = subprocess.run([binary, *arguments, str(path)], capture_output=True, check=True)
        return list(csv.DictReader(io.StringIO(output.stdout.decode())))

    nodes = int(rows("stats", "--metrics", "nodes", "--to", "csv")[0]["value"])
    edges = rows("convert")
    return nodes, len(edges), sum(float(edge.get("weight", 1)) for edge in edges)


def main() -> None:
    csv.field_size_limit(1 << 24)
    binary, *files = sys.argv[1:]
    failed = 0
    for path in map(Path, files):
        ours, theirs = found(binary, path), expected(path)
        failed += ours != theirs
        print(path.name, ours, "" if ours == theirs else f"but counted {theirs}")
    print(f"{len(files) - failed} passed, {failed} failed")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
