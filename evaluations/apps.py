from django.apps import AppConfig
from django.db.models.signals import post_migrate


class EvaluationsConfig(AppConfig):
    name = "evaluations"
    verbose_name = "RF exposure"

    def ready(self) -> None:
        from evaluations.models.search import index_search
        from evaluations.models.triggers import protect_records
        from evaluations.services import accounts  # noqa: F401  (it listens to allauth)

        post_migrate.connect(protect_records, sender=self)
        post_migrate.connect(index_search, sender=self)
