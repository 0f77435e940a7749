"""Who belongs to a lab, and as what."""

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from evaluations.models import Event, Invitation, Lab, Membership, Role, User
from evaluations.rules.problems import BadInput
from evaluations.services import access, labs


def members_of(actor: User, lab: Lab) -> QuerySet[Membership]:
    access.require_role(actor, lab, Role.ADMIN)
    return lab.memberships.select_related("user").order_by("-is_active", "user__name", "pk")


@transaction.atomic
def change_member(
    actor: User,
    lab: Lab,
    pk: int,
    *,
    role: Role | None = None,
    title: str | None = None,
    is_active: bool | None = None,
) -> None:
    """Only the membership changes: the person may work in other labs."""
    member = get_object_or_404(members_of(actor, labs.lock_as_admin(actor, lab)), pk=pk)
    given = {"role": role, "title": title, "is_active": is_active}
    changes = {name: new for name, new in given.items() if new not in (None, getattr(member, name))}
    if not changes:
        return
    for name, new in changes.items():
        setattr(member, name, new)
    labs.validate(member)
    save_membership(actor, member)
    if not lab.memberships.filter(role=Role.ADMIN, is_active=True, user__is_active=True).exists():
        raise BadInput(f"{member.user} is the last admin of {lab}. Make someone else one first.")


@transaction.atomic
def save_membership(actor: User, membership: Membership) -> None:
    """Add or change a membership, on the record: it is also how a site admin enters a lab."""
    labs.lock(membership.lab)
    if not actor.is_superuser:
        access.require_role(actor, membership.lab, Role.ADMIN)
    membership.save()
    if not access.has_role(membership.user, membership.lab, Role.ADMIN):
        # A link that they kept would otherwise let a former admin back in.
        Invitation.objects.filter(lab=membership.lab, invited_by=membership.user).delete()
    Event.objects.create(
        lab=membership.lab,
        actor=actor,
        kind=Event.Kind.MEMBERSHIP_CHANGED,
        data={
            "user": membership.user.email,
            "role": membership.get_role_display(),
            "title": membership.title,
            "active": membership.is_active,
        },
    )


@transaction.atomic
def rename(user: User, name: str) -> None:
    """A person's own name. It signs exhibits, so each of their labs keeps a record."""
    user = User.objects.select_for_update(no_key=True).get(pk=user.pk)
    former, user.name = user.name, name.strip()
    if user.name == former:
        return
    labs.validate(user)
    user.save(update_fields=["name"])
    for lab in Lab.objects.filter(memberships__user=user):
        data = {"from": former, "to": user.name}
        Event.objects.create(lab=lab, actor=user, kind=Event.Kind.PERSON_RENAMED, data=data)
