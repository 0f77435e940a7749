"""Who belongs to a lab, and as what."""

from django.db import transaction

from evaluations.models import Event, Membership, Role, User
from evaluations.services import access


@transaction.atomic
def save_membership(actor: User, membership: Membership) -> None:
    """Add or change a membership, on the record: it is also how a site admin enters a lab."""
    if not actor.is_superuser:
        access.require_role(actor, membership.lab, Role.ADMIN)
    membership.save()
    Event.objects.create(
        lab=membership.lab,
        actor=actor,
        kind=Event.Kind.MEMBERSHIP_CHANGED,
        data={
            "user": membership.user.email,
            "role": membership.get_role_display(),
            "active": membership.is_active,
        },
    )
