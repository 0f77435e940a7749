"""The Celery application."""

from celery import Celery

app = Celery("rfexposure", include=["evaluations.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()  # for threads other than the one that imported this
