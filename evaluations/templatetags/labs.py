"""What any page may need to know of a person's labs and of the site."""

from django import template

from evaluations.models import Role
from evaluations.services import access, notices

register = template.Library()


@register.filter
def administers_a_lab(user: access.Visitor) -> bool:
    return access.labs_of(user, Role.ADMIN).exists()


register.filter(access.labs_awaiting_totp)
register.filter(access.labs_requiring_totp)
register.simple_tag(notices.has_mail)
