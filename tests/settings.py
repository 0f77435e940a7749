"""The real settings, on a scratch data folder and with nothing taken from the developer's shell."""

import atexit
import os
import shutil
import tempfile

for name in list(os.environ):
    if name.startswith(("RFEXPOSURE_", "CELERY_", "EMAIL_URL")):
        del os.environ[name]
SCRATCH = os.environ["RFEXPOSURE_DATA_DIR"] = tempfile.mkdtemp(prefix="rfexposure-tests-")
atexit.register(shutil.rmtree, SCRATCH, ignore_errors=True)

from rfexposure.settings import *  # noqa: E402, F403
from rfexposure.settings import DATABASES  # noqa: E402

SECRET_KEY = "for tests only"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or every test client would index all the static files

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, so that threads lock it as they do in use.
    DATABASES["default"]["TEST"] = {"NAME": f"{SCRATCH}/test.sqlite3"}
else:
    DATABASES["default"]["TEST"] = {"NAME": f"test_rfexposure_{os.getpid()}"}
