"""allauth's pages, in the sentence case of ours."""

from django import forms, template
from django.template.defaultfilters import stringfilter

register = template.Library()


@register.filter(is_safe=True)
@stringfilter
def sentence_case(text: str) -> str:
    """
    >>> sentence_case("  New Password (again) for the API ")
    'New password (again) for the API'
    """
    words = text.split()
    return " ".join(words[:1] + [word.lower() if word.istitle() else word for word in words[1:]])


@register.filter
def plainly_labelled(form: forms.BaseForm) -> forms.BaseForm:
    """allauth repeats each label as a placeholder."""
    for field in form:
        field.label = sentence_case(field.label)
        field.field.widget.attrs.pop("placeholder", None)
    return form
