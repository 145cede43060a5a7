"""The wheels, and the manual's Python."""

import re
import sys
import zipfile
from importlib import metadata
from pathlib import Path

import seco
from support import REPOSITORY, run


def test_the_installed_package_is_the_one_tested():
    assert Path(seco.__file__).is_relative_to(sys.prefix)
    assert Path(seco.__file__).with_name("py.typed").exists()
    assert seco.__version__ == metadata.version("seco") == run("--version").stdout.strip().split("+")[0]


def test_each_wheel_holds_its_own_architectures_library():
    wheels = list(REPOSITORY.glob(f"build/dist/seco-{seco.__version__}-*.whl"))

    assert wheels
    for wheel in wheels:
        elf_machine = zipfile.ZipFile(wheel).read("seco/libseco.so.1")[18]
        assert wheel.stem.endswith({62: "x86_64", 183: "aarch64"}[elf_machine])


def test_the_manuals_samples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "hopper.toml").write_text(run("example", "hopper").stdout)
    samples = re.findall(r"```python\n(.*?)```", (REPOSITORY / "docs/python.md").read_text(), re.DOTALL)

    assert samples
    exec("\n".join(samples), {"__name__": "__main__"})
