"""Every route of the URL configuration, and the table of who may use it."""

import re
from typing import NamedTuple

from django.urls import URLResolver, get_resolver
from django.utils.regex_helper import normalize

from evaluations.models import Role

ANYONE, SIGNED_IN, SITE_ADMIN = 0, 1, 99
VIEWER, ENGINEER, REVIEWER, ADMIN = Role


class Who(NamedTuple):
    reads: int
    writes: int


def _each(names, reads, writes=None):
    return dict.fromkeys(names.split(), Who(reads, reads if writes is None else writes))


# By a page's name, the API's path, or the admin's model.
WHO = {
    **_each("healthz setup invitation / /docs /openapi.json", ANYONE),
    **_each(
        """account_login account_logout account_signup account_inactive account_confirm_email
        account_email_verification_sent account_confirm_login_code account_reset_password
        account_reset_password_done account_reset_password_from_key
        account_reset_password_from_key_done admin/login/ mfa_authenticate openid_connect_login
        openid_connect_callback socialaccount_login_cancelled socialaccount_login_error
        socialaccount_signup accounts/social/login/cancelled/ accounts/social/login/error/
        accounts/social/signup/ accounts/social/connections/
        openid_connect_logout openid_connect_logout_callback openid_connect_backchannel_logout""",
        ANYONE,
    ),
    **_each(
        """accounts/email/ account_email account_change_password account_set_password
        account_request_reauthentication_code account_confirm_reauthentication_code
        account_reauthenticate own-account device-list review-queue exhibit-verify calculator
        accounts/3rdparty/ sign-in-again socialaccount_connections mfa_index
        mfa_reauthenticate mfa_activate_totp mfa_deactivate_totp mfa_view_recovery_codes
        mfa_generate_recovery_codes mfa_download_recovery_codes
        token-list rules formula template-csv template-xlsx""",
        SIGNED_IN,
    ),
    **_each(
        """device evaluation device-history device-compare source-file device-json device-csv
        device-xlsx exhibit-export exhibit-status exhibit-retry exhibit-download check-list check
        check-retry evaluation-arithmetic""",
        VIEWER,
    ),
    **_each(
        """device-new device-new-live device-import-new device-import device-edit device-live
        device-duplicate device-radios device-archive device-unarchive evaluation-restore
        review-submit check-continue""",
        ENGINEER,
    ),
    **_each("review", VIEWER, REVIEWER),
    **_each(
        """/evaluate /devices/*/history /devices/*/evaluations/* /devices/*/evaluations/*/exhibits
        /exhibits/* /exhibits/*/file /checks /checks/*""",
        VIEWER,
    ),
    **_each("/devices /devices/*", VIEWER, ENGINEER),
    **_each("/imports /devices/*/imports /devices/*/archive /devices/*/unarchive", ENGINEER),
    **_each(
        """lab lab-settings lab-preview lab-sample lab-people lab-member invitation-revoke
        values-confirm confirmation-withdraw check-delete lab-export lab-events token-revoke""",
        ADMIN,
    ),
    **_each(
        """admin admin:lab admin:user admin:membership admin:device admin:condition admin:radio
        admin:mode admin:channel admin:measurement admin:evaluation admin:exhibit admin:event""",
        SITE_ADMIN,
    ),
}
DIRECTORY = {"admin:lab", "admin:user", "admin:membership"}
"""What a site administrator manages without being a member."""

# The model that a parameter names, by the segment before it.
_RECORDS = {
    "devices": "device",
    "exhibits": "exhibit",
    "checks": "exhibitcheck",
    "labs": "lab",
    "people": "membership",
    "invitations": "invitation",
    "confirmations": "confirmation",
    "tokens": "apitoken",
}


class Route(NamedTuple):
    key: str
    template: str

    @property
    def is_api(self):
        return self.template.startswith("api/")

    @property
    def records(self):
        """The model that each of its parameters names, where it names one."""
        found = re.findall(r"(\w+)/%\((?!provider_id)(\w*id|pk)\)s", self.template)
        if self.key == "admin":
            return {}
        if self.key.startswith("admin:"):
            return {name: model for model, name in found}
        return {name: _RECORDS[segment] for segment, name in found}

    def path(self, records, others):
        return "/" + self.template % (others | {n: records[m].pk for n, m in self.records.items()})


def all_routes():
    return list(dict.fromkeys(_walk(get_resolver().url_patterns, "")))


def _walk(patterns, prefix):
    for each in patterns:
        regex = prefix + each.pattern.regex.pattern.removeprefix("^")
        if isinstance(each, URLResolver):
            yield from _walk(each.url_patterns, regex)
        else:
            template = normalize(regex)[0][0]
            yield Route(_key(template, each.name), template)


def _key(template, name):
    if model := re.match(r"admin/(?!password_change)\w+/(\w+)/", template):
        return f"admin:{model[1]}"
    if template.startswith("admin/"):
        return template if template == "admin/login/" else "admin"
    if template.startswith("api/"):
        return re.sub(r"%\(\w+\)s", "*", template.removeprefix("api/v1"))
    return name or template
