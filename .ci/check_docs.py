"""Runs the sh blocks of the README and docs/ in a copy of the tree, and checks their csharp blocks and links."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# .ci/run itself runs these.
RUN_ELSEWHERE = re.compile(r"^(dotnet test|\.ci/run)\b.*$", re.MULTILINE)


def squeezed(code):
    return "\n".join(line.strip() for line in code.splitlines() if line.strip())


def problems(page, sources, scratch, environment):
    text = page.read_text(encoding="utf-8")
    for language, block in re.findall(r"^ *```(\w+)\n(.*?)^ *```", text, re.MULTILINE | re.DOTALL):
        if language == "csharp" and not any(squeezed(block) in source for source in sources):
            yield f"this C# is in no compiled file:\n{block}"
        if language == "sh":
            run = subprocess.run(["bash", "-euo", "pipefail", "-c", RUN_ELSEWHERE.sub("", block)], cwd=scratch, env=environment,
                                 stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace", timeout=600)
            if run.returncode:
                yield f"this failed:\n{block}{run.stdout[-2000:]}{run.stderr[-2000:]}"
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", text, flags=re.DOTALL)
    for link in re.findall(r"\]\(([^)#\s]+)", prose) + re.findall(r'(?:src|href)="([^"#]+)', prose):
        if "://" not in link and not (page.parent / link).exists():
            yield f"the link {link} leads nowhere"


files = [Path(name) for name in subprocess.check_output(["git", "ls-files", "-z"], text=True).split("\0") if name]
sources = [squeezed(file.read_text(encoding="utf-8")) for file in files if file.suffix == ".cs"]
environment = os.environ | {"PATH": f"{Path(sys.argv[1]).resolve().parent}{os.pathsep}{os.environ['PATH']}", "RunAnalyzers": "false"}
found = []
with tempfile.TemporaryDirectory() as scratch:
    for file in files:
        (scratch / file.parent).mkdir(parents=True, exist_ok=True)
        shutil.copy(file, scratch / file)
    for page in [Path("README.md"), *sorted(Path("docs").glob("*.md"))]:
        found += [f"{page}: {problem}" for problem in problems(page, sources, scratch, environment)]
print(*found, f"{len(found)} problems in the manual", sep="\n")
sys.exit(bool(found))
