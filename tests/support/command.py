import os
import subprocess
import sys


def rfexposure(*arguments, stdin=b"", cwd=None, **environment):
    """Runs the real command, and holds it to never showing a traceback."""
    done = subprocess.run(
        [sys.executable, "-m", "rfexposure", *map(str, arguments)],
        input=stdin,
        capture_output=True,
        cwd=cwd,
        env=os.environ | environment,
        timeout=120,
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr
    return done
