"""A signed-in person at a real server, with just enough of Django's test client to fill forms."""

import secrets
from dataclasses import dataclass
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from urllib.parse import urlencode, urlsplit

from django.test import Client


@dataclass
class Answer:
    client: "Visitor"
    request: dict
    status_code: int
    url: str
    content: bytes

    @property
    def text(self):
        return self.content.decode()


class Visitor:
    """The server must share this process's database and secret key."""

    def __init__(self, url, user):
        client = Client()
        client.force_login(user)
        self.address, self.cookies = urlsplit(url).netloc, SimpleCookie(client.cookies)
        self.cookies["csrftoken"] = secrets.token_hex(16)

    def get(self, path):
        return self._ask("GET", path, None)

    def post(self, path, data):
        return self._ask("POST", path, urlencode(data, doseq=True))

    def _ask(self, method, path, body):
        headers = {
            "Cookie": "; ".join(f"{name}={each.value}" for name, each in self.cookies.items()),
            "Content-Type": "application/x-www-form-urlencoded",
            "X-CSRFToken": self.cookies["csrftoken"].value,
        }
        connection = HTTPConnection(self.address, timeout=120)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            for cookie in response.headers.get_all("Set-Cookie", []):
                self.cookies.load(cookie)
            location = response.headers.get("Location", "")
            return Answer(self, {"PATH_INFO": path}, response.status, location, response.read())
        finally:
            connection.close()
