import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import evaluations.models.devices


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
    ]

    operations = [
        migrations.CreateModel(
            name="Channel",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "position",
                    models.PositiveIntegerField(
                        blank=True, help_text="Its place in the list. Empty means last.", null=True
                    ),
                ),
                ("label", models.CharField(blank=True, max_length=200)),
                ("frequency_mhz", models.FloatField(verbose_name="frequency (MHz)")),
                (
                    "frequency_high_mhz",
                    models.FloatField(blank=True, null=True, verbose_name="up to (MHz)"),
                ),
                (
                    "quantity",
                    models.CharField(
                        blank=True,
                        choices=[("conducted", "conducted"), ("eirp", "eirp"), ("erp", "erp")],
                        max_length=20,
                        null=True,
                    ),
                ),
                ("tune_up", models.CharField(blank=True, max_length=200, verbose_name="tune-up")),
                ("gain_dbi", models.FloatField(blank=True, null=True, verbose_name="gain (dBi)")),
            ],
            options={
                "ordering": [models.OrderBy(models.F("position"), nulls_last=True), "pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Heartbeat",
            fields=[
                ("worker", models.UUIDField(primary_key=True, serialize=False)),
                ("seen_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="Mode",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "position",
                    models.PositiveIntegerField(
                        blank=True, help_text="Its place in the list. Empty means last.", null=True
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("duty_percent", models.FloatField(default=100, verbose_name="duty (%)")),
                ("duty_reason", models.CharField(blank=True, max_length=200)),
                ("tune_up", models.CharField(blank=True, max_length=200, verbose_name="tune-up")),
                ("gain_dbi", models.FloatField(blank=True, null=True, verbose_name="gain (dBi)")),
            ],
            options={
                "ordering": [models.OrderBy(models.F("position"), nulls_last=True), "pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                (
                    "last_login",
                    models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                ),
                ("email", models.EmailField(max_length=254, unique=True)),
                (
                    "name",
                    models.CharField(help_text="As it is printed on exhibits.", max_length=200),
                ),
                (
                    "is_active",
                    models.BooleanField(
                        default=True,
                        help_text="Clear this to stop the person from logging in.",
                        verbose_name="active",
                    ),
                ),
                (
                    "is_superuser",
                    models.BooleanField(
                        default=False,
                        help_text="Manages labs, users and memberships. Sees a lab's devices only as its member.",
                        verbose_name="site administrator",
                    ),
                ),
                (
                    "groups",
                    models.ManyToManyField(
                        blank=True,
                        help_text="The groups this user belongs to. A user will get all permissions granted to each of their groups.",
                        related_name="user_set",
                        related_query_name="user",
                        to="auth.group",
                        verbose_name="groups",
                    ),
                ),
                (
                    "user_permissions",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Specific permissions for this user.",
                        related_name="user_set",
                        related_query_name="user",
                        to="auth.permission",
                        verbose_name="user permissions",
                    ),
                ),
            ],
            options={
                "ordering": ["name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Device",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("model", models.CharField(blank=True, max_length=200)),
                ("fcc_id", models.CharField(blank=True, max_length=200, verbose_name="FCC ID")),
                ("applicant", models.CharField(blank=True, max_length=200)),
                ("applicant_address", models.TextField(blank=True, max_length=2000)),
                ("data_source", models.TextField(blank=True, max_length=2000)),
                ("rules", models.JSONField(default=evaluations.models.devices.default_rules)),
                (
                    "simultaneous",
                    models.JSONField(
                        blank=True,
                        help_text='Radios that transmit together, such as [["WLAN", "LTE"]]. [] states that none do; null states nothing.',
                        null=True,
                    ),
                ),
                (
                    "antenna_spacings",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text='Such as [{"radios": ["WLAN", "LTE"], "distance_mm": 40}].',
                    ),
                ),
                (
                    "created_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
                ("archived_at", models.DateTimeField(editable=False, null=True)),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("fail", "Fail"),
                            ("evaluation-required", "Evaluation required"),
                            ("incomplete", "Incomplete"),
                            ("pass", "Pass"),
                        ],
                        default="incomplete",
                        editable=False,
                        max_length=20,
                    ),
                ),
                ("ratio", models.FloatField(editable=False, null=True)),
                (
                    "updated_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
                (
                    "updated_by",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-updated_at", "-pk"],
            },
        ),
        migrations.CreateModel(
            name="Condition",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "position",
                    models.PositiveIntegerField(
                        blank=True, help_text="Its place in the list. Empty means last.", null=True
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("distance_mm", models.FloatField(verbose_name="distance (mm)")),
                (
                    "body_part",
                    models.CharField(
                        choices=[("body", "body"), ("extremity", "extremity")],
                        default="body",
                        max_length=20,
                    ),
                ),
                (
                    "population",
                    models.CharField(
                        choices=[("general", "general"), ("occupational", "occupational")],
                        default="general",
                        max_length=20,
                    ),
                ),
                ("reason", models.CharField(blank=True, max_length=200)),
                (
                    "radio_distances_mm",
                    models.JSONField(
                        blank=True,
                        default=dict,
                        help_text='Such as {"WLAN": 25}.',
                        verbose_name="radio distances (mm)",
                    ),
                ),
                (
                    "reported_sar_w_kg",
                    models.JSONField(
                        blank=True,
                        default=dict,
                        help_text='Such as {"LTE": 1.1}.',
                        verbose_name="reported SAR (W/kg)",
                    ),
                ),
                (
                    "peak_spacings",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text='Such as [{"radios": ["WLAN", "LTE"], "distance_mm": 40}].',
                    ),
                ),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="conditions",
                        to="evaluations.device",
                    ),
                ),
            ],
            options={
                "ordering": [models.OrderBy(models.F("position"), nulls_last=True), "pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Evaluation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("number", models.PositiveIntegerField()),
                ("note", models.TextField(blank=True, max_length=2000)),
                ("engine", models.CharField(max_length=40)),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("fail", "Fail"),
                            ("evaluation-required", "Evaluation required"),
                            ("incomplete", "Incomplete"),
                            ("pass", "Pass"),
                        ],
                        max_length=20,
                    ),
                ),
                ("summary", models.TextField()),
                ("ratio", models.FloatField(null=True)),
                ("fingerprint", models.CharField(max_length=64)),
                ("device_json", models.TextField()),
                ("result_json", models.TextField()),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="evaluations",
                        to="evaluations.device",
                    ),
                ),
            ],
            options={
                "ordering": ["-number"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Exhibit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("error", models.TextField(blank=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("finished_at", models.DateTimeField(null=True)),
                ("claim", models.UUIDField(editable=False, null=True)),
                (
                    "lease_ends_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
                ("rules", models.CharField(max_length=200)),
                ("content", models.BinaryField(default=b"")),
                ("sha256", models.CharField(blank=True, max_length=64, verbose_name="SHA-256")),
                (
                    "evaluation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="exhibits",
                        to="evaluations.evaluation",
                    ),
                ),
                (
                    "requested_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Lab",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("address", models.TextField(blank=True, max_length=2000)),
                ("is_demo", models.BooleanField(default=False, editable=False)),
            ],
            options={
                "ordering": ["name", "pk"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("is_demo", True)),
                        fields=("is_demo",),
                        name="one_demo_lab",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("site-set-up", "Site Set Up"),
                            ("membership-changed", "Membership Changed"),
                            ("device-archived", "Device Archived"),
                            ("device-unarchived", "Device Unarchived"),
                            ("exhibit-requested", "Exhibit Requested"),
                            ("exhibit-retried", "Exhibit Retried"),
                            ("exhibit-downloaded", "Exhibit Downloaded"),
                        ],
                        max_length=40,
                    ),
                ),
                ("data", models.JSONField(default=dict)),
                (
                    "actor",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "device",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="evaluations.device",
                    ),
                ),
                (
                    "lab",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="evaluations.lab",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.AddField(
            model_name="device",
            name="lab",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="devices",
                to="evaluations.lab",
            ),
        ),
        migrations.CreateModel(
            name="Measurement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "position",
                    models.PositiveIntegerField(
                        blank=True, help_text="Its place in the list. Empty means last.", null=True
                    ),
                ),
                ("value", models.FloatField()),
                (
                    "unit",
                    models.CharField(
                        choices=[("dBm", "dBm"), ("mW", "mW"), ("W", "W"), ("dBuV/m", "dBuV/m")],
                        default="dBm",
                        max_length=20,
                    ),
                ),
                (
                    "detector",
                    models.CharField(
                        choices=[("average", "average"), ("peak", "peak")],
                        default="average",
                        max_length=20,
                    ),
                ),
                (
                    "distance_m",
                    models.FloatField(blank=True, null=True, verbose_name="distance (m)"),
                ),
                ("chain", models.CharField(blank=True, max_length=200)),
                (
                    "channel",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="measurements",
                        to="evaluations.channel",
                    ),
                ),
            ],
            options={
                "ordering": [models.OrderBy(models.F("position"), nulls_last=True), "pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (10, "Viewer"),
                            (20, "Engineer"),
                            (30, "Reviewer"),
                            (40, "Lab admin"),
                        ],
                        default=20,
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="active")),
                (
                    "lab",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to="evaluations.lab",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="channel",
            name="mode",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="channels",
                to="evaluations.mode",
            ),
        ),
        migrations.CreateModel(
            name="Radio",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "position",
                    models.PositiveIntegerField(
                        blank=True, help_text="Its place in the list. Empty means last.", null=True
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("antenna", models.CharField(blank=True, max_length=200)),
                ("gain_dbi", models.FloatField(blank=True, null=True, verbose_name="gain (dBi)")),
                (
                    "antenna_gains_dbi",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="In place of the gain, for antennas that transmit at once, such as [2.0, 3.1].",
                        verbose_name="antenna gains (dBi)",
                    ),
                ),
                ("correlated", models.BooleanField(default=True)),
                ("cable_loss_db", models.FloatField(default=0, verbose_name="cable loss (dB)")),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="radios",
                        to="evaluations.device",
                    ),
                ),
            ],
            options={
                "ordering": [models.OrderBy(models.F("position"), nulls_last=True), "pk"],
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="mode",
            name="radio",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="modes",
                to="evaluations.radio",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Lower("email"), name="one_user_per_email"
            ),
        ),
        migrations.AddConstraint(
            model_name="evaluation",
            constraint=models.UniqueConstraint(
                fields=("device", "number"), name="one_evaluation_per_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="exhibit",
            constraint=models.UniqueConstraint(
                fields=("evaluation", "rules"), name="one_exhibit_per_rules"
            ),
        ),
        migrations.AddIndex(
            model_name="device",
            index=models.Index(fields=["lab", "-updated_at"], name="evaluations_lab_id_72fbc7_idx"),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(fields=("user", "lab"), name="one_role_per_lab"),
        ),
    ]
