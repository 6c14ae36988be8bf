"""The wheel that `.ci/wheel` has built."""

import shutil
import subprocess
import sys
from pathlib import Path

from shell import ROOT, run_json


def test_a_package_in_a_folder_of_its_own_finds_its_command() -> None:
    wheel = next((ROOT / "target/wheels").glob("*.whl"))
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target=own"]
    subprocess.run([*pip, wheel], check=True)
    # From Python 3.12, the files that are not where the record says are left out of it.
    next(Path("own").glob("*.dist-info/RECORD")).write_text("")
    program = "from netspine._command import program; print(program())"
    found = subprocess.check_output([sys.executable, "-c", program], cwd="own", text=True)
    assert Path(found.strip()) == Path("own/bin/netspine").resolve()


def test_a_compiled_plugin_loads() -> None:
    Path("plugins").mkdir()
    shutil.copy(next((ROOT / "target/debug/deps").glob("libbackbone_convex*.so")), "plugins")
    command = "scores sample:les-miserables -b convex"
    assert run_json(f"{command} --no-builtin --plugin-dir plugins") == run_json(command)
