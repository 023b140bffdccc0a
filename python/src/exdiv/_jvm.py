"""Starts the JVM, or joins the one that is running."""

import os
import threading
from pathlib import Path
from typing import Any

import jpype

_JARS = sorted(str(jar) for jar in (Path(__file__).parent / "jars").glob("*.jar"))
# Debian keeps JPype's own jar apart from the package, where JPype does not look.
_DEBIAN_JAR = Path("/usr/share/java/org.jpype.jar")
_STARTING = threading.Lock()
# The id of the process that has the JVM, once there is one.
_owner: list[int] = []


class JavaNotFoundError(RuntimeError):
    """There is no Java that exdiv can run on."""


def java_class(name: str) -> Any:
    """Returns a class of the library."""
    if not _owner:
        with _STARTING:
            if not _owner:
                _attach()
                _owner.append(os.getpid())
    if _owner[0] != os.getpid():
        raise RuntimeError(
            "exdiv cannot run in a process that was forked after its first call, since Java's threads do not survive a"
            " fork; use multiprocessing.get_context('spawn'), or one call, which runs on all cores"
        )
    return jpype.JClass(name)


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
            "-Xrs",  # Ctrl-C and SIGTERM stay Python's.
            "-XX:+IgnoreUnrecognizedVMOptions",
            "--enable-native-access=ALL-UNNAMED",  # JPype is native code, of which newer JVMs warn.
            classpath=_JARS + debian + users,
        )
    except (OSError, RuntimeError, ValueError) as error:
        raise JavaNotFoundError(f"exdiv needs Java 17 or later; install it, or set JAVA_HOME ({error})") from error
    if threading.current_thread() is not threading.main_thread():
        # At exit the JVM waits for the thread that started it. Its next call attaches it again, as a daemon.
        jpype.JClass("java.lang.Thread").detach()
