"""The report in a real browser. Run with NETSPINE set to the binary, and Chromium on the path.

The test of printing also needs poppler's pdftotext.
"""

import csv
import io
import os
import random
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest
from playwright.sync_api import Browser, Page, expect, sync_playwright

KEYWORDS = ["sample:literature", "--link", "keywords"]
HOSTILE = ["</script><img src=x onerror=alert(1)>", "<b>bold</b> & 'co'", "<!--<script>", "Šubelj"]


def netspine(*arguments: str | Path) -> str:
    command = [os.environ["NETSPINE"], *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def report(folder: Path, *arguments: str | Path) -> Path:
    netspine("report", *arguments, "--no-advice", "-o", folder / "report.html")
    return folder / "report.html"


def kept_ties(*arguments: str) -> list[dict[str, str]]:
    rows = csv.DictReader(io.StringIO(netspine("extract", *KEYWORDS, *arguments)))
    return [row for row in rows if row["target"]]


def neighbours(ties: list[dict[str, str]], node: str) -> set[str]:
    pairs = [{tie["source"], tie["target"]} for tie in ties]
    return {end for pair in pairs if node in pair for end in pair} - {node}


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture(scope="module")
def keywords(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return report(tmp_path_factory.mktemp("keywords"), *KEYWORDS)


@pytest.fixture
def page(browser: Browser) -> Iterator[Page]:
    """A page that must raise no error, open no dialog and fetch nothing."""
    page = browser.new_page(viewport={"width": 1280, "height": 800}, has_touch=True)
    faults: list[str] = []
    page.on("pageerror", lambda error: faults.append(error.message))
    page.on("dialog", lambda dialog: faults.append(dialog.message))
    page.on("request", lambda it: None if it.url.endswith("report.html") else faults.append(it.url))
    yield page
    page.close()
    assert faults == []


def settle(page: Page) -> None:
    """Waits until the map is painted as it is now looked at."""
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    page.wait_for_function("networkMap.stage.canvas.style.transform === ''")


def inked_share(page: Page) -> float:
    settle(page)
    return float(
        page.evaluate("""() => {
            const { canvas } = networkMap.stage;
            const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            return data.filter((part) => part < 230).length / data.length;
        }""")
    )


def place_of(page: Page, name: str) -> tuple[float, float]:
    settle(page)
    x, y = page.evaluate(
        """(name) => {
            const box = networkMap.stage.canvas.getBoundingClientRect();
            const [x, y] = networkMap.stage.painting().place(networkMap.data.names.indexOf(name));
            return [box.left + x, box.top + y];
        }""",
        name,
    )
    return x, y


def listed_ties(page: Page) -> set[str]:
    return set(page.locator("aside > .ties button").all_inner_texts())


def test_the_map_comes_first_with_named_groups_and_the_tables_are_folded(
    page: Page, keywords: Path
) -> None:
    page.goto(keywords.as_uri())
    expect(page.locator("canvas")).to_be_in_viewport(ratio=1)
    assert 0.005 < inked_share(page) < 0.5
    assert page.locator(".groups button").count() >= 2
    assert page.locator("body > h2").all_inner_texts() == [
        "Findings",
        "Tables and charts",
        "Methods",
    ]
    expect(page.locator("table:visible")).to_have_count(0)
    page.get_by_text("Comparison", exact=True).click()
    expect(page.locator("table:visible")).to_have_count(1)


def test_a_click_lists_the_ties_that_extract_keeps_and_the_papers(
    page: Page, keywords: Path
) -> None:
    page.goto(keywords.as_uri())
    page.mouse.click(*place_of(page, "air quality"))
    expect(page.locator("aside h2")).to_have_text("air quality")
    assert listed_ties(page) == neighbours(kept_ties("-b", "convex"), "air quality")
    expect(page.locator("aside h3").last).to_have_text("20 of its 153 papers")
    expect(page.locator(".papers li")).to_have_count(20)


def test_the_keyboard_finds_a_node_switches_the_backbone_and_changes_its_size(
    page: Page, keywords: Path
) -> None:
    page.goto(keywords.as_uri())
    page.keyboard.press("Tab")
    page.keyboard.press("Home")
    tree = kept_ties("-b", "spanning-tree")
    expect(page.locator(".caption")).to_contain_text(f"spanning-tree: {len(tree)} of")
    page.keyboard.press("Tab")
    for _ in range(20):
        page.keyboard.press("ArrowRight")
    expect(page.locator(".caption")).to_contain_text(f"spanning-tree: {len(tree) + 20} of")
    expect(page.locator(".caption")).to_contain_text(f"this page are those at {len(tree)} edges")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    larger = kept_ties("-b", "spanning-tree", "--edges", str(len(tree) + 20))
    gainer = next(tie["source"] for tie in larger if tie not in tree)
    page.keyboard.type(gainer.upper())
    page.keyboard.press("Enter")
    assert listed_ties(page) == neighbours(larger, gainer) != neighbours(tree, gainer)
    first = page.locator("aside > .ties button").first.inner_text()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("aside h2")).to_have_text(first)

    page.locator(".stage").press("+")
    before = place_of(page, first)
    page.keyboard.press("ArrowLeft")
    assert place_of(page, first) == pytest.approx((before[0] + 60, before[1]), abs=1)


def test_it_fits_a_phone_and_takes_a_tap(page: Page, keywords: Path) -> None:
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(keywords.as_uri())
    expect(page.locator("canvas")).to_be_in_viewport(ratio=1)
    page.touchscreen.tap(*place_of(page, "air quality"))
    expect(page.locator("aside h2")).to_have_text("air quality")
    page.evaluate("document.querySelectorAll('details').forEach((it) => (it.open = true))")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_printing_unfolds_the_tables_and_folds_them_again(page: Page, keywords: Path) -> None:
    page.goto(keywords.as_uri())
    printed = subprocess.check_output(["pdftotext", "-", "-"], input=page.pdf(format="A4"))
    first_sheet, later_sheets = printed.decode().split("\f", 1)
    assert "particulate matter" in first_sheet and "Reset size" not in first_sheet
    assert "Number of edges" in later_sheets
    expect(page.locator("table:visible")).to_have_count(0)


def test_without_scripts_there_is_a_still_picture(browser: Browser, keywords: Path) -> None:
    page = browser.new_page(java_script_enabled=False)
    page.goto(keywords.as_uri())
    expect(page.locator("#map .names")).to_contain_text("air quality")
    page.close()


def test_names_stay_text(page: Page, tmp_path: Path) -> None:
    with (tmp_path / "ties.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["source", "target"], *(["hub", name] for name in HOSTILE)])
    page.goto(report(tmp_path, tmp_path / "ties.csv", "-b", "spanning-tree").as_uri())
    page.get_by_label("Find a node").fill("subelj")
    expect(page.locator("aside button")).to_have_text(["Šubelj"])
    page.mouse.click(*place_of(page, "hub"))
    assert listed_ties(page) == set(HOSTILE)
    expect(page.locator("img, b")).to_have_count(0)


def test_dragging_20000_ties_moves_the_last_painting(page: Page, tmp_path: Path) -> None:
    generator = random.Random(1)
    pairs = {(node, node + generator.randint(1, 40)) for node in range(5000) for _ in range(5)}
    (tmp_path / "ties.txt").write_text("".join(f"{one} {other}\n" for one, other in sorted(pairs)))
    arguments = ["-b", "random", "--edges", "20000", "--runs", "2", "--trials", "1"]
    page.goto(report(tmp_path, tmp_path / "ties.txt", *arguments).as_uri())
    expect(page.locator(".caption")).to_contain_text("20,000 of")
    page.get_by_label("Zoom in").click()
    assert inked_share(page) > 0.005
    before = place_of(page, "2500")
    # With the clock stopped, the drag never rests.
    page.clock.install(time=0)
    page.clock.pause_at(1000)
    page.mouse.move(400, 400)
    page.mouse.down()
    page.mouse.move(430, 420, steps=10)
    page.mouse.up()
    expect(page.locator("canvas")).to_have_css("transform", "matrix(1, 0, 0, 1, 30, 20)")
    page.clock.resume()
    assert place_of(page, "2500") == pytest.approx((before[0] + 30, before[1] + 20), abs=1)


def test_the_slider_of_the_slices_shows_one_at_a_time(page: Page, tmp_path: Path) -> None:
    page.goto(report(tmp_path, *KEYWORDS, "--by", "year", "--window", "5").as_uri())
    second = page.locator(".slider figure").nth(1).get_attribute("data-name") or ""
    page.get_by_label("Slice", exact=True).press("ArrowRight")
    expect(page.locator(".slider figure:visible")).to_have_attribute("data-name", second)
