import re

import requests
from django.test import Client

from evaluations.models import Event, Role
from tests.accounts.steps import is_signed_in, logged, sign_in
from tests.support.cast import PASSWORD
from tests.support.processes import serve
from tests.support.totp import give_totp

NEW = "another long passphrase"


def post(url, **typed):
    token = "t" * 32
    return requests.post(
        url,
        typed | {"csrfmiddlewaretoken": token},
        cookies={"csrftoken": token},
        allow_redirects=False,
        timeout=60,
    )


def test_wrong_passwords_at_two_servers_add_up_to_one_lock(tmp_path):
    with serve(tmp_path) as first, serve(tmp_path) as second:
        email = "admin@example.com"
        typed = {"password": PASSWORD, "password_again": PASSWORD}
        post(first.setup_url, name="Admin", email=email, lab_name="Lab", **typed)
        doors = [f"{server.url}/accounts/login/" for server in (first, second)]
        assert post(doors[1], login=email, password=PASSWORD).status_code == 302
        for attempt in range(5):
            assert "not correct" in post(doors[attempt % 2], login=email, password="wrong").text
        for door in doors:
            assert "Too many failed" in post(door, login=email, password=PASSWORD).text


def reset(client, user, mailoutbox):
    client.post("/accounts/password/reset/", {"email": user.email})
    link = re.search(r"http\S+/key/\S+", mailoutbox[-1].body)[0]
    client.post(client.get(link).url, {"password1": NEW, "password2": NEW})
    return link


def test_a_mailed_link_resets_a_password_once_and_ends_sessions(client, engineer, mailoutbox):
    elsewhere = Client()
    sign_in(elsewhere, engineer)
    assert "/accounts/password/reset/" in client.get("/accounts/login/").text
    link = reset(client, engineer, mailoutbox)
    assert client.get(link, follow=True).context["token_fail"]
    assert elsewhere.get("/").status_code == 302
    for password, works in ((PASSWORD, False), (NEW, True)):
        sign_in(client, engineer, password)
        assert is_signed_in(client) == works
    assert logged("password-changed", "user") == [engineer.email]


def test_a_reset_is_no_way_around_the_second_factor(client, engineer, mailoutbox):
    give_totp(engineer)
    reset(client, engineer, mailoutbox)
    assert sign_in(client, engineer, NEW).url == "/accounts/2fa/authenticate/"
    assert not is_signed_in(client)


def test_a_lab_admin_reads_the_sign_ins_of_their_own_lab_alone(client, lab, lab_admin, outsider):
    sign_in(Client(), outsider)
    sign_in(client, lab_admin, "wrong")
    sign_in(client, lab_admin)
    page = client.get(f"/labs/{lab.pk}/events/")
    assert [event.kind for event in page.context["page"]] == ["signed-in", "sign-in-failed"]
    assert "reason: wrong password" in page.text


def test_events_are_paged_and_for_admins_only(client, lab, lab_admin, reviewer):
    Event.objects.bulk_create(Event(lab=lab, actor=reviewer, kind="signed-in") for _ in range(51))
    client.force_login(lab_admin)
    assert len(client.get(f"/labs/{lab.pk}/events/?page=2").context["rows"]) == 1
    client.force_login(reviewer)
    assert client.get(f"/labs/{lab.pk}/events/").status_code == 403


def test_what_a_site_admin_in_no_lab_does_to_people_is_logged(client, site_admin, viewer):
    sign_in(client, site_admin)
    url = f"/admin/evaluations/membership/{viewer.memberships.get().pk}/change/"
    client.post(url, {"role": Role.REVIEWER.value, "is_active": "on"})
    typed = {"password1": NEW, "password2": NEW, "usable_password": "true"}
    client.post(f"/admin/evaluations/user/{viewer.pk}/password/", typed)
    assert logged("membership-changed", "role") == ["Reviewer"]
    assert logged("password-changed", "user") == [viewer.email]
    listed = client.get("/admin/evaluations/event/").context["cl"].result_list
    assert [event.kind for event in listed] == ["signed-in"]
