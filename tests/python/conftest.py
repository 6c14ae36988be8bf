"""These tests run against an installed wheel."""

import os
import sys
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def sandbox(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """An empty folder, none of the user's settings, and only the wheel's command on the path."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable))
    for variable in ["HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME"]:
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    monkeypatch.setenv("NETSPINE_CACHE", "off")
    for variable in ["NETSPINE_PLUGIN_PATH", "NETSPINE_PYTHON"]:
        monkeypatch.delenv(variable, raising=False)
