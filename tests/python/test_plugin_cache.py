"""A plugin's scores are used again only if a new run would give them too."""

import os
import py_compile
from pathlib import Path

import pytest
from plugin_files import scores, write
from shell import run, run_json, terminal

pytestmark = pytest.mark.filterwarnings("ignore::netspine.NetspineWarning")

#: Counts its runs, and takes long enough to be worth keeping.
SLOW = "open('runs', 'a').write('x'); time.sleep(1)\n"


@pytest.fixture(autouse=True)
def cache(sandbox: None, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("NETSPINE_CACHE", "on")


def runs() -> int:
    return len(Path("runs").read_text())


def edit_unnoticeably(file: Path, text: str) -> None:
    """Leaves the size and the time as they were, as `cp -p` or a checkout may."""
    before = file.stat()
    file.write_text(text)
    assert file.stat().st_size == before.st_size
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


@pytest.mark.parametrize(
    ("file", "value"),
    [
        ("plugins/helper.py", "__import__('helper').VALUE"),
        ("plugins/pkg/sub/m.py", "__import__('pkg.sub.m').sub.m.VALUE"),
        ("elsewhere/far.py", "__import__('far').VALUE"),
        ("plugins/settings.txt", "int(open('plugins/settings.txt').read()[-1])"),
        (
            "elsewhere/far.py",
            "__import__('multiprocessing').Pool(1).apply(eval, ['__import__(\"far\").VALUE'])",
        ),
    ],
)
def test_an_edit_to_anything_that_it_read_runs_it_again(
    file: str, value: str, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("PYTHONPATH", os.path.abspath("elsewhere"))
    write(f"{SLOW}return [{value}] * 78")
    source = Path(file)
    source.parent.mkdir(parents=True, exist_ok=True)
    source.write_text("VALUE = 1")
    # Python itself would trust this bytecode after the edit.
    py_compile.compile(file)
    for expected in [1, 2]:
        for _ in range(2):
            assert set(scores("sample:karate").values()) == {expected}
        assert runs() == expected
        edit_unnoticeably(source, "VALUE = 2")


def test_so_does_an_edit_to_itself_but_not_a_result_that_is_saved_beside_it() -> None:
    write(f"{SLOW}return [1] * 78")
    assert set(scores("sample:karate").values()) == {1}
    Path("plugins/result.csv").write_text("source,target")
    assert set(scores("sample:karate").values()) == {1} and runs() == 1
    plugin = Path("plugins/mine.backbone.py")
    edit_unnoticeably(plugin, plugin.read_text().replace("[1]", "[2]"))
    assert set(scores("sample:karate").values()) == {2}


def test_an_estimate_is_not_served_as_exact() -> None:
    # Small pieces make exact betweenness quick, while the whole is large enough to be sampled.
    rings = [
        f"{ring}-{node} {ring}-{(node + step) % 1500}"
        for ring in range(40)
        for node in range(1500)
        for step in (1, 2 + node % 3)
    ]
    Path("large.txt").write_text("\n".join(rings))
    write(f"{SLOW}return graph.betweenness()")
    command = "scores large.txt --plugin-dir plugins -b"
    estimate = run(f"{command} mine")
    assert "estimate" in estimate.stderr
    exact = run(f"{command} mine --exact")
    assert exact.stdout == run(f"{command} mine --exact --no-cache").stdout != estimate.stdout

    # One that uses no sample needs no second run.
    write(f"{SLOW}return graph.triangles()")
    before = runs()
    assert run(f"{command} mine").stdout == run(f"{command} mine --exact").stdout
    assert runs() == before + 1


def test_communities_follow_the_seed_whatever_the_plugin_declares() -> None:
    Path("ring.txt").write_text("\n".join(f"{node} {(node + 1) % 60}" for node in range(60)))
    write(f"{SLOW}return graph.communities()[graph.edges[:, 0]]", declared="ignores_seed=True")
    command = "scores ring.txt --plugin-dir plugins -b mine --seed"
    first, second = run_json(f"{command} 1"), run_json(f"{command} 2")
    assert first != second == run_json(f"{command} 2 --no-cache")


def test_the_workbench_runs_it_again_on_request() -> None:
    write(f"{SLOW}return np.arange(78) < 10 * os.path.getsize('runs')")
    with terminal("netspine", "sample:karate", "-b", "mine", "--plugin-dir", "plugins") as screen:
        for edges in [10, 20, 30]:
            screen.expect(rf"mine +{edges} ")
            screen.press("R" if edges < 30 else "q")
    assert run_json("stats sample:karate -b mine --plugin-dir plugins")["edges"] == 30
