"""Install the package as a user would, away from the checkout."""

import os
import shlex
import subprocess
import sys
import venv
import zipfile

import pytest
from support import ROOT

pytestmark = pytest.mark.install


def wheel(folder):
    command = [sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(command, check=True, capture_output=True)
    return next(folder.glob("*.whl"))


def package_files(path):
    with zipfile.ZipFile(path) as archive:
        return {
            n: archive.read(n) for n in archive.namelist() if not n.endswith(("RECORD", "WHEEL"))
        }


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_every_command_works_outside_the_checkout(tmp_path, source):
    venv.create(tmp_path / "env", with_pip=True)
    work, scripts = tmp_path / "work", tmp_path / "env/bin"
    work.mkdir()
    pinned = os.environ | {"PIP_CONSTRAINT": str(ROOT / "requirements.txt")}

    def run(*words, code=0):
        done = subprocess.run(words, cwd=work, env=pinned, capture_output=True, text=True)
        assert done.returncode == code, done.stderr[-3000:]
        return done.stdout + done.stderr

    def tradecredit(line, code=0):
        return run(scripts / "tradecredit", *line.split(), code=code)

    target = wheel(tmp_path / "dist") if source == "wheel" else f"git+{ROOT.as_uri()}"
    run(scripts / "python", "-m", "pip", "install", target)
    assert "gupta-loan-period" in tradecredit("audit")
    assert "600" in tradecredit("solve eoq --set demand=1200 order_cost=50 holding_cost=3")
    tradecredit("quiz tyagi --versions 2 --seed word -o bank.xml")
    assert "Solution to question 5" in (work / "bank.xml").read_text(encoding="utf-8")
    tradecredit("notebooks mine")
    assert (work / "mine/sanas.ipynb").is_file()

    advice = tradecredit("build --out site", code=2).strip().splitlines()[-1]
    run(*shlex.split(advice))
    tradecredit("run tyagi -p demand 2000 -o mine.ipynb")
    assert "demand = 2000" in (work / "mine.ipynb").read_text(encoding="utf-8")
    if source == "wheel":  # pip makes the same wheel from git, so one build serves for both
        tradecredit("build --out site")
        assert (work / "site/book/papers/sanas.html").is_file()
        assert (work / "site/lite/files/sanas.ipynb").is_file()
        # Readers' browsers get the very files that were installed, the book among them.
        assert package_files(work / "site/wheels" / target.name) == package_files(target)
