import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0016_list_indexes"),
    ]

    operations = [
        migrations.AlterField(
            model_name="sourcefile",
            name="evaluation",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="sources",
                to="evaluations.evaluation",
            ),
        ),
    ]
