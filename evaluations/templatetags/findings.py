from django import template

from evaluations.rules.unchecked import split_cleared

register = template.Library()
register.filter(split_cleared)
