import re
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone
from PIL import Image

from evaluations.models import Event, Invitation, Lab, Logo, Membership, Role, User
from evaluations.services import access, invitations, labs, memberships
from tests.support import pdf
from tests.support.cast import PASSWORD, make_member

NEW = {"name": "New Person", "password": PASSWORD, "password_again": PASSWORD}
ADDRESS = "new@example.com"


@pytest.fixture
def client(client, lab_admin, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.console.EmailBackend"
    client.force_login(lab_admin)
    return client


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


def ask(client, lab, email=ADDRESS):
    return client.post(f"/labs/{lab.pk}/people/", {"email": email, "role": Role.REVIEWER})


def link_in(text):
    return re.search(r"/join/[\w-]+/", text)[0]


def invite(client, lab, email=ADDRESS):
    return link_in(ask(client, lab, email).text)


def save(client, lab, **typed):
    shown = {name: getattr(lab, name) for name in labs.SETTINGS}
    hidden = {f"initial-{name}": value for name, value in shown.items()}
    return client.post(f"/labs/{lab.pk}/", shown | hidden | typed)


def test_settings_and_logo_reach_the_sample(client, lab):
    logo = BytesIO()
    Image.new("RGB", (300, 100), (255, 0, 255)).save(logo, "PNG")
    upload = SimpleUploadedFile("logo.png", logo.getvalue())
    save(
        client,
        lab,
        accreditation="Cert 123",
        paper="a4",
        report_pattern="N-{number:03}",
        logo=upload,
    )
    assert "N-001" in client.get(f"/labs/{lab.pk}/").text
    assert "Cert 123" in pdf.text_of(client.get(f"/labs/{lab.pk}/sample.pdf").content)
    page = Image.open(BytesIO(client.get(f"/labs/{lab.pk}/sample.png").content)).convert("RGB")
    assert page.height / page.width == pytest.approx(297 / 210, abs=0.01)
    assert (255, 0, 255) in {colour for _, colour in page.getcolors(2**20)}
    save(client, lab, remove_logo="on")
    assert not Logo.objects.exists()


def test_a_page_left_open_does_not_wind_the_number_back(client, lab):
    Lab.objects.update(next_report_number=9)
    save(client, lab, name="Renamed")
    assert Lab.objects.values_list("name", "next_report_number").get() == ("Renamed", 9)


def test_a_page_left_open_does_not_reactivate_a_member(client, lab, viewer):
    viewer.memberships.update(is_active=False)
    shown = {"role": Role.VIEWER, "is_active": True}
    typed = shown | {f"initial-{name}": value for name, value in shown.items()} | {"title": "Clerk"}
    client.post(f"/labs/{lab.pk}/people/{viewer.memberships.get().pk}/", typed)
    assert viewer.memberships.values_list("title", "is_active").get() == ("Clerk", False)


def test_a_bad_pattern_is_explained_and_the_typing_kept(client, lab):
    page = save(client, lab, report_pattern="{nr}", standing_text="Our terms").text
    assert "“{nr}” is not understood" in page
    assert "Our terms" in page


def test_a_character_that_cannot_be_printed_is_pointed_out(client, lab):
    save(client, lab, name="Lab \U00013000")
    assert "fonts cannot print" in client.get(f"/labs/{lab.pk}/").text


def test_another_lab_is_out_of_reach(client, lab, other_lab, outsider, reviewer):
    theirs = make_member("Theirs", other_lab, Role.ADMIN)
    invite(signed_in(theirs), other_lab)
    member = f"people/{outsider.memberships.get().pk}/"
    revoke = f"invitations/{Invitation.objects.get().pk}/revoke/"
    for path in "", "sample.png", "sample.pdf", "people/", member, revoke:
        method = "get" if "sample" in path else "post"
        assert getattr(client, method)(f"/labs/{other_lab.pk}/{path}").status_code == 404
        assert getattr(signed_in(reviewer), method)(f"/labs/{lab.pk}/{path}").status_code == 403
    for path in member, revoke:
        assert client.post(f"/labs/{lab.pk}/{path}").status_code == 404
    assert client.get("/labs/").url == f"/labs/{lab.pk}/"
    assert 'href="/labs/"' in client.get("/").text
    assert 'href="/labs/"' not in signed_in(reviewer).get("/").text


def test_a_new_person_joins_once_by_a_link_that_is_not_stored(client, lab):
    link = invite(client, lab, "New@Example.com")
    kept = f"{Invitation.objects.values().get()} {Event.objects.get().data}"
    assert link.split("/")[2] not in kept + client.get(f"/labs/{lab.pk}/people/").text
    newcomer = Client()
    assert "too common" in newcomer.post(link, NEW | {"password": "password"}).text
    assert "You have joined" in newcomer.post(link, NEW | {"email": "x@y.org"}, follow=True).text
    assert lab.memberships.get(user__email=ADDRESS).role == Role.REVIEWER
    assert Client().post(link, NEW).status_code == 404


@pytest.mark.parametrize("end", ["expired", "revoked", "replaced", "sender demoted"])
def test_a_link_stops_working(client, lab, lab_admin, end):
    link = invite(client, lab)
    if end == "expired":
        Invitation.objects.update(expires_at=timezone.now())
    elif end == "revoked":
        client.post(f"/labs/{lab.pk}/invitations/{Invitation.objects.get().pk}/revoke/")
    elif end == "replaced":
        invite(client, lab)
    else:
        Membership.objects.filter(user=lab_admin).update(role=Role.VIEWER)
    assert Client().post(link, NEW).status_code == 404
    assert not User.objects.filter(email=ADDRESS).exists()


def test_a_link_neither_shows_nor_takes_over_an_account(client, lab, outsider):
    def seen(email):
        link = invite(client, lab, email)
        page = Client().get(link).text.replace(email, "").replace(link, "")
        return re.sub(r'value="\w{64}"', "", page)

    assert seen(outsider.email) == seen(ADDRESS)
    link = invite(client, lab, outsider.email)
    other = "someone else's passphrase"
    refused = Client().post(link, NEW | {"password": other, "password_again": other})
    assert "sign in to accept" in refused.context["refusal"]
    assert client.post(link).status_code == 403
    outsider.refresh_from_db()
    assert outsider.check_password(PASSWORD)
    assert not access.has_role(outsider, lab, Role.VIEWER)
    signed_in(outsider).post(link)
    assert access.has_role(outsider, lab, Role.REVIEWER)


def test_taking_an_address_gives_no_way_into_a_lab_that_invites_it(client, lab, other_lab):
    squatter = Client()
    squatter.post(invite(client, lab), NEW)
    link = invite(signed_in(make_member("Theirs", other_lab, Role.ADMIN)), other_lab)
    user = User.objects.get(email=ADDRESS)
    assert list(access.labs_of(user)) == [lab]
    assert other_lab.name not in squatter.get("/").text + squatter.get("/account/").text
    user.set_password("the true owner's passphrase")
    user.save()
    signed_in(user).post(link)
    assert access.has_role(user, other_lab, Role.VIEWER)
    assert squatter.get("/").url.startswith("/accounts/login/")


def test_a_mailed_link_is_not_shown(client, lab, settings, mailoutbox):
    settings.EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
    assert ask(client, lab).status_code == 302
    [mail] = mailoutbox
    assert mail.to == [ADDRESS]
    assert Client().post(link_in(mail.body), NEW).status_code == 302


def test_mail_that_fails_leaves_no_link(client, lab, settings, monkeypatch):
    def refuse(*arguments):
        raise ConnectionRefusedError

    settings.EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
    monkeypatch.setattr(invitations, "send_mail", refuse)
    page = ask(client, lab).text
    assert "could not be sent" in page
    assert "/join/" not in page
    assert not Invitation.objects.exists()


def test_a_deactivated_member_is_not_invited_back(client, lab, lab_admin, viewer):
    pk = viewer.memberships.get().pk
    memberships.change_member(lab_admin, lab, pk, role=Role.VIEWER, title="", is_active=False)
    assert "already listed" in ask(client, lab, viewer.email).text


def test_a_person_changes_their_own_name_on_the_record(viewer):
    signed_in(viewer).post("/account/", {"name": "Other Name"})
    assert User.objects.get(pk=viewer.pk).name == "Other Name"
    assert Event.objects.get().data == {"from": "Viewer", "to": "Other Name"}
