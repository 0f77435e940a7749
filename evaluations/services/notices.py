"""Mail about reviews. It is a courtesy: nothing waits for it, and nothing fails with it."""

import logging
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db import transaction

from evaluations.models import Submission, User

TIMEOUT_SECONDS = 10

logger = logging.getLogger(__name__)
sender = ThreadPoolExecutor(max_workers=1, thread_name_prefix="mail")


def has_mail() -> bool:
    """With no EMAIL_URL, mail only reaches the console."""
    return not settings.EMAIL_BACKEND.endswith(".console.EmailBackend")


def notify(
    people: Iterable[User], subject: str, submission: Submission, lines: list[str], site_url: str
) -> None:
    """Write to each person once the transaction commits. Users' text goes in the body only."""
    if not has_mail():
        return
    evaluation = submission.evaluation
    heading = f"{evaluation.device}, version {evaluation.number}"
    link = site_url.rstrip("/") + submission.get_absolute_url()
    body = "\n\n".join(filter(None, [heading, *lines, link]))
    subject = f"{settings.ACCOUNT_EMAIL_SUBJECT_PREFIX}{subject} (device {evaluation.device_id})"
    for person in people:
        message = EmailMessage(subject, body, to=[person.email])
        transaction.on_commit(partial(sender.submit, _send, message), robust=True)


def _send(message: EmailMessage) -> None:
    try:
        get_connection(timeout=TIMEOUT_SECONDS).send_messages([message])
    except Exception as error:
        logger.warning("Mail to %s was not sent: %s", message.to[0], error)
