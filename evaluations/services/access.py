"""The wall between labs. Every query for a user starts here.

An outsider gets 404, so as not to learn what exists; a member without the role gets 403.
A site administrator has no more rights in a lab than their membership gives.
"""

from allauth.mfa.models import Authenticator
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.db.models import Exists, Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from evaluations.models import Device, Evaluation, Exhibit, ExhibitCheck, Lab, Role, User

Visitor = User | AnonymousUser


def labs_of(user: Visitor, role: Role = Role.VIEWER) -> QuerySet[Lab]:
    """A lab that requires a second factor is closed to a member without one, by every door."""
    return _joined(user, role).filter(Q(requires_totp=False) | Exists(totp_of(user)))


def totp_of(user: Visitor) -> QuerySet[Authenticator]:
    found: QuerySet[Authenticator] = Authenticator.objects.filter(user=user.pk)
    return found.filter(type=Authenticator.Type.TOTP)


def labs_requiring_totp(user: Visitor) -> QuerySet[Lab]:
    return _joined(user, Role.VIEWER).filter(requires_totp=True)


def labs_awaiting_totp(user: Visitor) -> QuerySet[Lab]:
    return labs_requiring_totp(user).filter(~Exists(totp_of(user)))


def _joined(user: Visitor, role: Role) -> QuerySet[Lab]:
    if user.pk is None:
        return Lab.objects.none()
    only = getattr(user, "confined_to_lab", None)
    labs = Lab.objects.all() if only is None else Lab.objects.filter(pk=only)
    return labs.filter(
        memberships__user=user.pk,
        memberships__user__is_active=True,
        memberships__is_active=True,
        memberships__role__gte=role,
    )


def has_role(user: Visitor, lab: Lab, role: Role) -> bool:
    return labs_of(user, role).filter(pk=lab.pk).exists()


def require_role(user: Visitor, lab: Lab, role: Role) -> None:
    if has_role(user, lab, role):
        return
    if has_role(user, lab, Role.VIEWER):
        raise PermissionDenied(f"This needs the {role.label.lower()} role in {lab}.")
    raise Http404


def devices_of(user: Visitor, role: Role = Role.VIEWER) -> QuerySet[Device]:
    """Archived ones included."""
    return Device.objects.filter(lab__in=labs_of(user, role))


def get_device(user: Visitor, pk: int, role: Role = Role.VIEWER) -> Device:
    try:
        return devices_of(user, role).select_related("lab", "updated_by").get(pk=pk)
    except Device.DoesNotExist:
        require_role(user, get_object_or_404(devices_of(user), pk=pk).lab, role)
        raise Http404 from None


def get_evaluation(user: Visitor, device_pk: int, number: int) -> Evaluation:
    return evaluation_of(get_device(user, device_pk), number)


def evaluation_of(device: Device, number: int) -> Evaluation:
    """For a device that `get_device` has already let through."""
    return get_object_or_404(device.evaluations.select_related("author"), number=number)


def get_exhibit(user: Visitor, pk: int) -> Exhibit:
    # A page polls this, so the evaluation's large columns wait until they are asked for.
    exhibits = (
        Exhibit.objects.filter(evaluation__device__lab__in=labs_of(user))
        .select_related("evaluation__device__lab")
        .defer("evaluation__device_json", "evaluation__result_json")
    )
    return get_object_or_404(exhibits, pk=pk)


def checks_of(user: Visitor) -> QuerySet[ExhibitCheck]:
    return ExhibitCheck.objects.filter(lab__in=labs_of(user)).select_related("lab", "uploaded_by")


def get_check(user: Visitor, pk: int) -> ExhibitCheck:
    return get_object_or_404(checks_of(user), pk=pk)
