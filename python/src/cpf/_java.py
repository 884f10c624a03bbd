"""Finds Java, and says how to start the engine with it."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from ._errors import EngineError

LIB = Path(__file__).resolve().parent / "lib"
OLDEST = 17


def candidates(findings: list[str]) -> list[str]:
    """The Java in JAVA_HOME, then the one on the PATH. Where there is none, that is added to the findings."""
    home = os.environ.get("JAVA_HOME")
    in_home = shutil.which("java", path=os.path.join(home, "bin")) if home else None
    on_path = shutil.which("java")
    if in_home is None:
        findings.append(f"JAVA_HOME is {home}, which has no bin/java" if home else "JAVA_HOME is not set")
    if on_path is None:
        findings.append("there is no java on the PATH")
    return [java for java in dict.fromkeys([in_home, on_path]) if java]


def defect(java: str) -> str | None:
    """Why this is no Java for us, if that is so."""
    try:
        told = subprocess.run([java, "-version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=60)
    except (OSError, subprocess.TimeoutExpired) as failure:
        return f"{java} does not run ({failure})"
    text = (told.stderr + told.stdout).decode(errors="replace").strip()
    version = re.search(r'version "(?:1\.)?(\d+)', text)
    if version is None:
        return f"{java} does not run ({text[:300]})"
    return f"{java} is Java {version[1]}" if int(version[1]) < OLDEST else None


def missing(findings: list[str]) -> EngineError:
    return EngineError(
        f"cpf needs Java {OLDEST} or newer, but {', and '.join(findings)}. Install one, as with 'apt install"
        " default-jre-headless', 'conda install openjdk' or Temurin from adoptium.net; then put its java on the PATH,"
        " or set JAVA_HOME."
    )


def command(java: str) -> list[str]:
    jar = next(LIB.glob("cpf-cli-*.jar"), None)
    if jar is None:
        raise EngineError(f"cpf's jars are not in {LIB}; install the package with pip, which puts them there")
    own = f"{os.environ.get('JAVA_OPTS', '')} {os.environ.get('CPF_JAVA_OPTS', '')}".split()
    implied = [os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")]
    options = [f"@{LIB / 'jvm.options'}", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"]
    # The engine's one collection when it falls idle is then enough to hand memory back.
    options.append("-XX:-ShrinkHeapInSteps")
    if sys.platform == "linux":
        options.append("-XX:+UseTransparentHugePages")
    if not re.search(r"-XX:\+Use\w+GC", " ".join(own + implied)):
        options.append("-XX:+UseSerialGC")
    plugins = os.environ.get("CPF_CLASSPATH")
    path = f"{jar}{os.pathsep}{plugins}" if plugins else str(jar)
    options.append(f"-Dcpf.plainClassPath={'false' if plugins else 'true'}")
    return [java, *options, *own, "-cp", path, "dev.cpf.cli.Main", "serve", "--exit-with-parent"]


def environment() -> dict[str, str]:
    """In the C locale, Java cannot open a file whose name is not ASCII."""
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C"
    is_plain = sys.platform == "linux" and locale in ("C", "POSIX")
    return {**os.environ, "LC_ALL": "C.UTF-8"} if is_plain else dict(os.environ)
