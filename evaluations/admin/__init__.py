"""Django's admin, for the site administrator. Importing a module registers its pages."""

import allauth.account.admin
import allauth.mfa.admin
import allauth.socialaccount.admin  # noqa: F401 (they must register before we can unregister)
from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount, SocialApp, SocialToken
from django.contrib import admin
from django.contrib.auth.models import Group

from evaluations.admin import devices, labs, records

__all__ = ["devices", "labs", "records"]

admin.site.site_header = admin.site.site_title = "RF exposure administration"
admin.site.index_title = "Labs, people and records"
# Roles come from memberships, and a user has one address.
admin.site.unregister([Group, EmailAddress])
# These pages would show secrets, and change how people sign in without a record.
admin.site.unregister([Authenticator, SocialAccount, SocialApp, SocialToken])
