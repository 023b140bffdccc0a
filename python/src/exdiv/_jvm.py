"""Starts the JVM, or joins the one that is running."""

import functools
import os
import threading
from pathlib import Path
from typing import Any

import jpype

_JARS = sorted(str(jar) for jar in (Path(__file__).parent / "jars").glob("*.jar"))
# Debian keeps JPype's own jar apart from the package, where JPype does not look.
_DEBIAN_JAR = Path("/usr/share/java/org.jpype.jar")
_STARTING = threading.Lock()


class JavaNotFoundError(RuntimeError):
    """There is no Java that exdiv can run on."""


@functools.cache
def java_class(name: str) -> Any:
    """Returns a class of the library."""
    with _STARTING:
        _attach()
    return jpype.JClass(name)


@functools.cache
def _attach() -> None:
    if not _JARS:
        raise ImportError("this copy of exdiv has no jars; install the wheel that python/build-wheel makes")
    if jpype.isJVMStarted():
        for jar in _JARS:
            jpype.addClassPath(jar)
    else:
        _start()
    version = str(jpype.JClass("java.lang.System").getProperty("java.specification.version"))
    if float(version) < 17:
        raise JavaNotFoundError(f"exdiv needs Java 17 or later, but this process runs Java {version}")


def _start() -> None:
    bundled = any(Path(jpype.__file__).parent.parent.glob("org.jpype.jar")) or any(
        Path(jpype.__file__).parent.glob("org.jpype.jar")
    )
    debian = [str(_DEBIAN_JAR)] if not bundled and _DEBIAN_JAR.exists() else []
    users = [path for path in jpype.getClassPath().split(os.pathsep) if path]
    try:
        jpype.startJVM(
            jpype.getDefaultJVMPath(),
            "--add-modules=jdk.incubator.vector",
            classpath=_JARS + debian + users,
        )
    except (OSError, RuntimeError, ValueError) as error:
        raise JavaNotFoundError(
            f"exdiv needs Java 17 or later; install it, or set JAVA_HOME ({error})"
        ) from error
