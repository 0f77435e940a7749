"""An authenticator app, by another library than the site's."""

import time
from base64 import b32decode

from allauth.mfa.totp.internal.auth import TOTP as StoredTOTP
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP

KEY = "A2" * 16


def code_now(key=KEY):
    return TOTP(b32decode(key), 6, SHA1(), 30).generate(time.time()).decode()


def give_totp(user):
    StoredTOTP.activate(user, KEY)
