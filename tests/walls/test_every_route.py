"""Every route and method, tried by everyone, on a lab whose every record is marked."""

import json
import re
from copy import deepcopy

from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.db import connection, transaction
from django.test import Client
from django.urls import reverse
from django.utils.http import urlencode

from evaluations.importers.grid import KEYS
from evaluations.models import Device, Lab, Role
from evaluations.services import confirmations, devices, tokens
from rfexposure.headers import content_security_policy
from tests.pages.test_rules_page import TESTS
from tests.support import reviewing
from tests.support.cast import make_member
from tests.support.devices import device_data, make_device
from tests.walls import marked_lab
from tests.walls.marked_lab import LISTED, SECRET
from tests.walls.routes import ANYONE, DIRECTORY, SIGNED_IN, SITE_ADMIN, WHO, all_routes

METHODS = ["GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE"]
SAFE = METHODS[:3]
ROW = {"radio": "WLAN", "mode": "b", "frequency": "2412", "tune_up": "9", "gain": "0"}
INLINE = re.compile(r"<style|<[^>]*\s(style|on[a-z]+)=|<script(?![^>]*(src=|application/json))")
LOGGED = {"exhibit-download", "lab-export", "/exhibits/*/file"}
WRITE = re.compile(r'(INSERT|UPDATE|DELETE)(?!.* SET "(minute_began_at|requests_in_minute)")')
OF_NO_LAB = {"heartbeat"}
# What is sent has to be good enough to work, or its changing nothing would prove nothing.
SEEN_TO_CHANGE = {
    *("device-new", "device-duplicate", "device-archive", "review"),
    *("exhibit-export", "check-list", "check-delete", "lab-settings", "lab-people", "lab-member"),
    *("invitation-revoke", "values-confirm", "confirmation-withdraw", "token-revoke"),
    *("/devices", "/devices/*", "/devices/*/archive", "/imports", "/checks"),
}


class Visitor:
    def __init__(self, name, user=None, role=ANYONE, token=None):
        self.name, self.user, self.role, self.token = name, user, role, token
        self.client = Client(raise_request_exception=False)
        if user:
            self.client.force_login(user)
        self.cookies = self.client.cookies

    def send(self, route, method, path, sent):
        self.client.cookies = deepcopy(self.cookies)
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        if route.is_api:
            is_edit = method == "PUT" or route.key == "/devices/*/imports"
            query = {"based_on": sent.form["based_on"]} if is_edit else {}
            kind, options = "application/json", {"query_params": query, "headers": headers}
            return self.client.generic(method, path, sent.device_file, kind, **options)
        if method in SAFE:
            query = {} if route.key.startswith("admin") else sent.query
            return self.client.generic(method, path, query_params=query, headers=headers)
        form = sent.form | ({"pasted": ""} if route.key == "device-new" else {})
        body, kind = urlencode(form, doseq=True), "application/x-www-form-urlencoded"
        return self.client.generic(method, path, body, kind, headers=headers)


class Sent:
    """Enough for most forms, with the lab's own ids wherever a field takes one."""

    def __init__(self, lab, records):
        device = records["device"]
        self.device_file = json.dumps(device_data())
        self.query = {"q": SECRET[:5], "lab": lab.pk}
        self.parameters = {
            "number": device.version,
            "position": 1,
            "digest": list(confirmations.values_in_use())[1],
            "method": next(iter(TESTS)),
            "content_type_id": ContentType.objects.get_for_model(Device).pk,
            "object_id": device.pk,
            "app_label": "evaluations",
        } | dict.fromkeys(["token", "key", "uidb36", "url", "provider_id"], "x")
        self.form = {
            "lab": lab.pk,
            "name": "Changed",
            "email": "new@example.com",
            "role": Role.ENGINEER.value,
            "use": "worn",
            "cells": json.dumps([ROW.get(key, "") for key in KEYS]),
            "rules": device.latest.input.rules,
            "based_on": device.version,
            "submission": device.latest.submissions.get().pk,
            "return": "",
            "comment": "Changed",
            "format": "docx",
            "pasted": "Frequency (MHz),Tune-up (dBm)\n2412,9",
            "paper": "a4",
            "report_pattern": "{number}",
            "next_report_number": 7,
            "compared_on": "2024-03-01",
            "edition": "Changed",
        }


def test_every_route_has_a_line_in_the_table_of_who_may_use_it():
    assert {route.key for route in all_routes()} == set(WHO)


class Walk:
    def __init__(self, lab, records):
        self.lab, self.records, self.sent = lab, records, Sent(lab, records)
        self.rows = marked_lab.rows_of(lab)
        self.faults, self.changed, self.showed = [], set(), set()

    def request(self, visitor, route, method, path):
        """The response and whether it changed the lab, which is then as it was."""
        statements = []

        def watch(execute, sql, *rest):
            statements.append(sql)
            return execute(sql, *rest)

        with transaction.atomic():
            with connection.execute_wrapper(watch):
                response = visitor.send(route, method, path, self.sent)
            wrote = any(WRITE.match(sql) for sql in statements)
            changed = wrote and marked_lab.rows_of(self.lab) != self.rows
            transaction.set_rollback(True)
        return response, changed

    def attempt(self, visitor, route, method, path, allowed):
        response, changed = self.request(visitor, route, method, path)
        status = response.status_code
        shown = (repr(response.headers) + response.getvalue().decode("latin-1")).lower()
        to_login = status == 302 and "/login/" in response["Location"]
        manages = visitor.role == SITE_ADMIN and route.key.startswith("admin")
        is_member = visitor.role in list(Role)
        may_change = method not in SAFE and (allowed or (manages and route.key in DIRECTORY))
        is_open = min(WHO[route.key]) <= SIGNED_IN
        refused = status in (401, 403, 404, 405) or to_login
        # The admin refuses by leading to its index, and sends old addresses on unread.
        refused |= status == 302 and response["Location"] in ("/admin/", f"{path}change/")
        faults = {
            "a fault": status == 500,
            "no policy": response["Content-Security-Policy"] != content_security_policy(),
            "cacheable": "private" not in response["Cache-Control"],
            "inline code": "html" in response.get("Content-Type", "") and INLINE.search(shown),
            "a record shown": not is_member and SECRET.lower() in shown,
            "a name shown": not (is_member or manages) and LISTED.lower() in shown,
            "the lab changed": changed and not may_change and not (allowed and route.key in LOGGED),
            "let in": allowed is False and not refused,
            "kept out": allowed and not is_open and not manages and refused and status != 405,
            "told that it exists": status == 403
            and visitor.role == SIGNED_IN
            and route.records
            and not route.key.startswith("admin"),
        }
        self.faults += [
            f"{fault}: {visitor.name} {method} {path} ({status})"
            for fault, found in faults.items()
            if found
        ]
        self.changed |= {route.key} if changed else set()
        self.showed |= {route.key} if SECRET.lower() in shown else set()


def allowance(visitor, route, method):
    """True or False, or None where the answer is about the visitor's own affairs."""
    needed = WHO[route.key][method not in SAFE]
    if needed == ANYONE:
        return True if visitor.role in list(Role) else None
    if not (visitor.token if route.is_api else visitor.user):
        return False
    if needed == SITE_ADMIN:
        if visitor.role != SITE_ADMIN:
            return False
        return False if route.records and route.key not in DIRECTORY else None
    if visitor.role in list(Role):
        return visitor.role >= needed
    return False if route.records else None


def try_the_labs_ids_on_own_records(walk, outsider, own_lab):
    own = devices.create_device(outsider.user, own_lab, make_device())
    reviewing.submit(outsider.user, own)
    ids = {kind: record.pk for kind, record in walk.records.items() if record}
    walk.sent.query |= {"source": ids["device"], "radio": SECRET}
    walk.sent.form |= {"issue": ids["issue"]}
    routes = {route.key: route for route in all_routes()}
    for method, key, args in (
        ("GET", "device-radios", [own.pk]),
        ("POST", "exhibit-export", [own.pk, 1]),
        ("POST", "review", [own.pk, 1]),
        ("POST", "lab-member", [own_lab.pk, ids["membership"]]),
        ("POST", "invitation-revoke", [own_lab.pk, ids["invitation"]]),
    ):
        walk.attempt(outsider, routes[key], method, reverse(key, args=args), allowed=False)


def test_nobody_gets_past_a_wall(lab, other_lab, site_admin, run_jobs, settings, caplog):
    caplog.set_level("ERROR", "django.request")  # thousands of refusals, each with a traceback
    settings.API_REQUESTS_PER_MINUTE = 10_000
    Lab.objects.filter(pk=lab.pk).update(name=LISTED)
    people = {role: make_member(f"{LISTED} {role.label}", lab, role) for role in Role}
    records = marked_lab.fill(lab, people, run_jobs)
    kinds = {model._meta.model_name for model in apps.get_app_config("evaluations").get_models()}
    assert kinds - {kind for kind, record in records.items() if record} == OF_NO_LAB
    outsider = make_member("Outsider", other_lab, Role.ADMIN)
    in_both = make_member("In Both", other_lab, Role.ADMIN)
    in_both.memberships.create(lab=lab, role=Role.ADMIN)
    visitors = [
        Visitor("anonymous"),
        Visitor("another lab's admin", outsider, SIGNED_IN),
        Visitor("site admin", site_admin, SITE_ADMIN),
        Visitor(
            "another lab's token", None, SIGNED_IN, tokens.create_token(in_both, other_lab, "x")
        ),
        *(
            Visitor(role.label, user, role, tokens.create_token(user, lab, "x"))
            for role, user in people.items()
        ),
    ]
    walk = Walk(lab, records)
    for route in all_routes():
        assert route.key in WHO, "Say who may use this route."
        path = route.path(records, walk.sent.parameters)
        # A page's other methods run the same queries, so one database is enough for them.
        methods = METHODS if route.is_api or connection.vendor == "sqlite" else ["GET", "POST"]
        for visitor in visitors:
            for method in methods:
                walk.attempt(visitor, route, method, path, allowance(visitor, route, method))
    try_the_labs_ids_on_own_records(walk, visitors[1], other_lab)
    assert not walk.faults, "\n".join(walk.faults)
    assert not SEEN_TO_CHANGE - walk.changed
    assert (
        not {"device-list", "device", "device-csv", "check", "review-queue", "/devices"}
        - walk.showed
    )
