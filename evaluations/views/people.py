"""A lab's people, joining by invitation, and one's own account."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from evaluations.forms.lab import InviteForm, MemberForm, NameForm
from evaluations.forms.setup import JoinForm
from evaluations.models import Role, User
from evaluations.rules.problems import BadInput
from evaluations.services import access, invitations, labs, memberships
from evaluations.views.common import SignedInRequest, posted, show_problems


@never_cache
def people(request: SignedInRequest, lab_id: int) -> HttpResponse:
    def link_for(token: str) -> str:
        return request.build_absolute_uri(reverse("invitation", args=[token]))

    lab = labs.get_administered(request.user, lab_id)
    form, made = InviteForm(posted(request)), None
    if form.is_valid():
        email, role = form.cleaned_data["email"], form.cleaned_data["role"]
        try:
            link = invitations.invite(request.user, lab, email, role, link_for)
        except BadInput as error:
            show_problems(form, error)
        else:
            if link is None:
                messages.success(request, f"The invitation was mailed to {email}.")
                return redirect("lab-people", lab.pk)
            # A redirect would have to store the link somewhere.
            form, made = InviteForm(), {"email": email, "link": link}
    context = {
        "lab": lab,
        "form": form,
        "made": made,
        "members": memberships.members_of(request.user, lab),
        "invitations": invitations.invitations_of(request.user, lab),
        "valid_days": invitations.VALID_DAYS,
        "now": timezone.now(),
    }
    return render(request, "lab/people.html", context)


def member(request: SignedInRequest, lab_id: int, member_id: int) -> HttpResponse:
    lab = labs.get_administered(request.user, lab_id)
    found = get_object_or_404(memberships.members_of(request.user, lab), pk=member_id)
    form = MemberForm(found, posted(request))
    if form.is_valid():
        try:
            memberships.change_member(request.user, lab, found.pk, **form.edited())
        except BadInput as error:
            show_problems(form, error)
        else:
            messages.success(request, f"The membership of {found.user} is saved.")
            if access.has_role(request.user, lab, Role.ADMIN):
                return redirect("lab-people", lab.pk)
            return redirect("device-list")
    return render(request, "lab/member.html", {"lab": lab, "member": found, "form": form})


@require_POST
def revoke(request: SignedInRequest, lab_id: int, invitation_id: int) -> HttpResponse:
    invitations.revoke(request.user, labs.get_administered(request.user, lab_id), invitation_id)
    messages.success(request, "The invitation is revoked, and its link no longer works.")
    return redirect("lab-people", lab_id)


@login_not_required
@never_cache
@sensitive_post_parameters()
def join(request: HttpRequest, token: str) -> HttpResponse:
    """The page looks the same whether or not the address has an account."""
    invitation = invitations.find(token)
    if invitation is None:
        return render(request, "lab/invitation_closed.html", status=404)
    form = JoinForm(invitation.email, posted(request))
    refusal = ""
    try:
        if request.method == "POST" and _accept(request, token, form):
            messages.success(request, f"You have joined {invitation.lab}.")
            return redirect("device-list")
    except BadInput as error:
        refusal = str(error)
    context = {"invitation": invitation, "form": form, "refusal": refusal}
    return render(request, "lab/join.html", context)


def _accept(request: HttpRequest, token: str, form: JoinForm) -> bool:
    if isinstance(request.user, User):
        invitations.accept(token, request.user)
        return True
    if form.is_valid():
        typed = {key: form.cleaned_data[key] for key in ("name", "password")}
        login(request, invitations.accept_as_new(token, **typed))
    return form.is_valid()


def account(request: SignedInRequest) -> HttpResponse:
    form = NameForm(posted(request), initial={"name": request.user.name})
    if form.is_valid():
        memberships.rename(request.user, form.cleaned_data["name"])
        messages.success(request, "Your name is saved.")
        return redirect("own-account")
    return render(request, "lab/account.html", {"form": form})
