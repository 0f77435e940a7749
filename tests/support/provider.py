"""A stand-in OpenID Connect provider on loopback: discovery, the code flow with PKCE, RS256."""

import hashlib
import json
import secrets
import threading
import time
from base64 import urlsafe_b64encode
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

CLIENT_ID, CLIENT_SECRET = "rf-exposure", "a test client's secret"
KEY = rsa.generate_private_key(public_exponent=65537, key_size=2048)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url, issuer = urlsplit(self.path), self.server.issuer
        if url.path == "/.well-known/openid-configuration":
            paths = ("authorization", "token", "userinfo")
            found = {f"{path}_endpoint": f"{issuer}/{path}" for path in paths}
            found["token_endpoint_auth_methods_supported"] = ["client_secret_post"]
            self.answer(200, found | {"issuer": issuer, "jwks_uri": f"{issuer}/keys"})
        elif url.path == "/keys":
            key = jwt.algorithms.RSAAlgorithm.to_jwk(KEY.public_key(), as_dict=True)
            self.answer(200, {"keys": [key | {"kid": "1", "alg": "RS256"}]})
        elif url.path == "/authorization":
            asked, code = dict(parse_qsl(url.query)), secrets.token_hex()
            self.server.codes[code] = asked
            query = urlencode({"code": code, "state": asked["state"]})
            self.answer(302, {}, Location=f"{asked['redirect_uri']}?{query}")
        elif self.headers["Authorization"] == f"Bearer {self.server.access_token}":
            self.answer(200, self.server.person)
        else:
            self.answer(401, {"error": "invalid_token"})

    def do_POST(self):
        sent = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        asked = self.server.codes.pop(sent["code"], {})
        digest = hashlib.sha256(sent["code_verifier"].encode()).digest()
        if (
            (sent["client_id"], sent["client_secret"]) != (CLIENT_ID, CLIENT_SECRET)
            or asked.get("code_challenge") != urlsafe_b64encode(digest).decode().rstrip("=")
            or asked["redirect_uri"] != sent["redirect_uri"]
            or "openid" not in asked["scope"].split()
        ):
            return self.answer(400, {"error": "invalid_grant"})
        now = int(time.time())
        claims = {"iss": self.server.issuer, "aud": CLIENT_ID, "iat": now, "exp": now + 300}
        claims |= self.server.person | self.server.wrong_claims
        id_token = jwt.encode(claims, KEY, "RS256", headers={"kid": "1"})
        tokens = {"access_token": self.server.access_token, "id_token": id_token}
        return self.answer(200, tokens | {"token_type": "Bearer"})

    def answer(self, status, body, **headers):
        self.send_response(status)
        for name, value in (headers | {"Content-Type": "application/json"}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())


@contextmanager
def oidc_provider():
    """Set `.person` to the claims of whoever is signed in there. `.env` points a site at it."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.issuer = f"http://127.0.0.1:{server.server_port}"
        server.codes, server.wrong_claims, server.access_token = {}, {}, secrets.token_hex()
        server.env = {
            "RFEXPOSURE_OIDC_ISSUER": server.issuer,
            "RFEXPOSURE_OIDC_CLIENT_ID": CLIENT_ID,
            "RFEXPOSURE_OIDC_CLIENT_SECRET": CLIENT_SECRET,
        }
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
