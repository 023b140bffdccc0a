"""Builds the Java library with Maven, and puts its jars into the package."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent


class BuildWithJars(build_py):
    def run(self):
        super().run()
        jars = Path(self.build_lib, "exdiv", "jars").resolve()
        shutil.rmtree(jars, ignore_errors=True)
        goals = ["package", "dependency:copy-dependencies", "-DincludeScope=runtime", f"-DoutputDirectory={jars}"]
        maven = [shutil.which("mvn"), "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "bridge", "-am"]
        subprocess.run(maven + goals, cwd=HERE.parent, check=True)
        for jar in HERE.parent.glob("bridge/target/*[0-9].jar"):
            shutil.copy(jar, jars)


if not (HERE.parent / "pom.xml").exists():
    raise SystemExit("exdiv is built from its whole repository, and this folder was taken out of it")
if not shutil.which("mvn"):
    raise SystemExit("building exdiv needs Maven and a JDK 17 or later; install them, or install a wheel")
(HERE / "target").mkdir(exist_ok=True)
setup(
    cmdclass={"build_py": BuildWithJars},
    options={"build": {"build_base": "target/build"}, "egg_info": {"egg_base": "target"}},
)
