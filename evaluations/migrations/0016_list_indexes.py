from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0015_accounts"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="device",
            index=models.Index(fields=["-updated_at", "-id"], name="devices_in_order"),
        ),
        migrations.AddIndex(
            model_name="device",
            index=models.Index(fields=["verdict", "-updated_at", "-id"], name="devices_by_verdict"),
        ),
        migrations.AddIndex(
            model_name="device",
            index=models.Index(
                fields=["review_state", "-updated_at", "-id"], name="devices_by_review"
            ),
        ),
        migrations.AddIndex(
            model_name="device",
            index=models.Index(
                condition=models.Q(("archived_at__isnull", False)),
                fields=["-updated_at", "-id"],
                name="archived_devices",
            ),
        ),
    ]
