import re
import subprocess
import sys
from pathlib import Path

import pytest

import fvrptw


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/testing-your-solver.md"])
def test_the_examples_run_and_print_what_their_comments_say(
    root, page, tmp_path, monkeypatch, capsys
):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (root / page).read_text(), re.S)
    assert blocks
    names = {}
    for block in blocks:
        exec(block, names)
        printed = capsys.readouterr().out.splitlines()
        for promised in re.findall(r"^print\(.*\)  # (.*)$", block, re.M):
            assert promised in printed


def test_the_command_is_installed_and_agrees(root, market):
    command = [Path(sys.executable).with_name("fvrptw"), "solve", root / "examples/market.vrp"]
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    assert re.search(rf"Cost: +{fvrptw.solve(market).cost}\n", printed)


def test_the_wheel_has_a_licence_for_each_library_that_it_carries():
    site = Path(fvrptw.__file__).parents[1]
    (licences,) = site.glob("fvrptw-*.dist-info/licenses")
    assert any((site / "fvrptw.libs").glob("libglpk*"))
    for library in (site / "fvrptw.libs").iterdir():
        assert any(licences.glob(library.name.split("-")[0] + "*.txt")), library.name
    assert "GNU GENERAL PUBLIC LICENSE" in next(licences.glob("GPL*")).read_text()
