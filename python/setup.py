"""Puts cpf's jars into the package: those in the folder that CPF_LIB names, or else those that Maven builds."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
OPTIONS = CHECKOUT / "cpf-cli/src/main/dist/lib/jvm.options"
# A source distribution has no Java sources, so it carries the jars here. An editable install keeps them here too.
CARRIED = Path("src/cpf/lib")


def build_jars(folder: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Building cpf needs Maven and a JDK 17 or newer: put mvn on the PATH, or install a wheel.")
    goals = ["-Dquick", "-Dmaven.test.skip=true", f"-Dlauncher.lib={folder}", "-pl", "cpf-cli", "-am", "package"]
    if subprocess.run([maven, "-B", "-q", *goals], cwd=CHECKOUT, stdin=subprocess.DEVNULL).returncode != 0:
        raise SystemExit("Maven could not build cpf; its messages are above. It needs a JDK 17 or newer.")


def collect(target: Path) -> None:
    with tempfile.TemporaryDirectory() as built:
        if os.environ.get("CPF_LIB"):
            source = Path(os.environ["CPF_LIB"])
        elif OPTIONS.is_file():
            source = Path(built)
            build_jars(source)
        else:
            source = HERE / CARRIED
        options = OPTIONS if OPTIONS.is_file() else source / OPTIONS.name
        if not (any(source.glob("cpf-cli-*.jar")) and options.is_file()):
            raise SystemExit(
                f"cpf's jars are not in {source}. Build inside a whole checkout, or set CPF_LIB to the absolute path of"
                " the lib folder of cpf's archive."
            )
        if source.resolve() != target.resolve():
            shutil.rmtree(target, ignore_errors=True)
            target.mkdir(parents=True)
            for file in [*source.glob("*.jar"), options, *CHECKOUT.glob("LICENSE"), *source.glob("LICENSE")]:
                shutil.copyfile(file, target / file.name)


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        collect(HERE / CARRIED if self.editable_mode else Path(self.build_lib, "cpf", "lib"))


class SourceWithJars(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        collect(Path(base_dir) / CARRIED)


setup(cmdclass={"build_py": BuildWithJars, "sdist": SourceWithJars})
