"""The wheel gives a working product outside the checkout."""

import json
import site
import subprocess
import sys
import tomllib
import zipfile
from importlib import metadata

import httpx
import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.selection.steps import CONTACT, example, pdf_pages
from tests.stack import ROOT, Stack, wait_for

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


def files_in(*folders):
    paths = (path for folder in folders for path in (ROOT / folder).rglob("*"))
    return {path.relative_to(ROOT).as_posix() for path in paths if path.is_file() and "__pycache__" not in path.parts}


def test_the_wheel_holds_every_module_table_and_asset_of_the_checkout(wheel):
    assets = {f"config/assets/{name}" for name in files_in("templates", "static", "locale")}
    with zipfile.ZipFile(wheel) as packed:
        names = {name for name in packed.namelist() if ".dist-info/" not in name}
    assert names == files_in("config", "catalogue", "selection", "orders") | assets
    assert {name.removesuffix(".po") + ".mo" for name in names if name.endswith(".po")} <= names


def test_the_installed_command_selects_serves_and_makes_a_pdf(wheel, tmp_path):
    venv = tmp_path / "venv"
    run(sys.executable, "-m", "venv", "--without-pip", venv)
    run(sys.executable, "-m", "pip", "--python", venv / "bin/python", "install", "--no-deps", "--no-index", wheel)
    # The dependencies are borrowed from this environment, which keeps the test off the network.
    (next(venv.glob("lib/*/site-packages")) / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    (tmp_path / "sheet.json").write_text(json.dumps(example("portal-crane")))
    with Stack(tmp_path / "stack", PYTHONPATH="") as stack:
        slewpoint, outside = venv / "bin/slewpoint", {"cwd": tmp_path, "env": stack.environment}
        assert run(venv / "bin/python", "-c", "import config; print(config.__file__)", **outside).startswith(str(venv))
        assert "131.45.2000" in run(slewpoint, "select", "sheet.json", "--pdf", "out.pdf", **outside)
        assert "131.45.2000" in pdf_pages((tmp_path / "out.pdf").read_bytes())[0]

        with (stack.folder / "serve-0.log").open("w") as log:
            command = [slewpoint, "serve", "--port", str(stack.port), "--worker-processes", "1"]
            stack.processes.append(subprocess.Popen(command, stdout=log, stderr=log, start_new_session=True, **outside))
        wait_for(lambda: "is at http" in stack.log or stack.processes[0].poll() is not None, 120, "serve")
        with httpx.Client(base_url=stack.url, timeout=60) as client:
            for path in ("/", "/catalogue/", "/api/v1/docs", "/static/css/site.css", "/static/js/sheet/main.js"):
                assert client.get(path).status_code == 200, path
            receipt = client.post("/api/v1/requests", json={"sheet": example("tower-crane"), "contact": CONTACT}).json()
            wait_for(lambda: client.get(receipt["pdf_url"]).status_code == 200, what="the PDF")
            assert "011.45.1400" in pdf_pages(client.get(receipt["pdf_url"]).content)[0]


def pins(name):
    lines = (
        line for line in (ROOT / name).read_text().splitlines() if line.strip() and not line.lstrip().startswith("#")
    )
    pinned = [pin for pin in map(Requirement, lines) if pin.marker is None or pin.marker.evaluate()]
    assert all([clause.operator for clause in pin.specifier] == ["=="] for pin in pinned)
    return {canonicalize_name(pin.name): next(iter(pin.specifier)).version for pin in pinned}


@pytest.mark.parametrize(("name", "extra"), [("requirements.txt", None), ("requirements-dev.txt", "dev")])
def test_the_pins_are_just_what_the_project_needs(name, extra):
    pinned, needed = pins(name), set()
    due = [Requirement(line) for line in PROJECT["dependencies"] + PROJECT["optional-dependencies"].get(extra, [])]
    while due:
        wanted = due.pop()
        package = canonicalize_name(wanted.name)
        assert package in pinned and wanted.specifier.contains(pinned[package], prereleases=True), wanted
        for part in {"", *wanted.extras}:
            if (package, part) not in needed:
                needed.add((package, part))
                further = map(Requirement, metadata.requires(package) or [])
                due += [item for item in further if item.marker is None or item.marker.evaluate({"extra": part})]
    assert pinned.keys() == {package for package, _ in needed}


def test_the_tests_run_on_the_versions_that_ship():
    assert pins("requirements.txt").items() <= pins("requirements-dev.txt").items()
