from django.urls import path

from evaluations.views import (
    copies,
    devices,
    downloads,
    exhibits,
    history,
    imports,
    lab,
    live,
    new_device,
    people,
    results,
    rules,
    setup,
)

urlpatterns = [
    path("", devices.device_list, name="device-list"),
    path("devices/new/", new_device.new_device, name="device-new"),
    path("devices/import/", imports.import_table, name="device-import-new"),
    path("devices/template.csv", downloads.template, {"kind": "csv"}, name="template-csv"),
    path("devices/template.xlsx", downloads.template, {"kind": "xlsx"}, name="template-xlsx"),
    path("devices/<int:pk>/import/", imports.import_table, name="device-import"),
    path("devices/<int:pk>/", results.evaluation, name="device"),
    path("devices/<int:pk>/edit/", devices.edit_device, name="device-edit"),
    path("devices/new/verdict/", live.of_new_device, name="device-new-live"),
    path("devices/<int:pk>/edit/verdict/", live.of_edit, name="device-live"),
    path("devices/<int:pk>/duplicate/", copies.duplicate, name="device-duplicate"),
    path("devices/<int:pk>/radios/", copies.radios, name="device-radios"),
    path("devices/<int:pk>/archive/", devices.archive, name="device-archive"),
    path("devices/<int:pk>/unarchive/", devices.unarchive, name="device-unarchive"),
    path("devices/<int:pk>/history/", history.history, name="device-history"),
    path("devices/<int:pk>/compare/", history.compare, name="device-compare"),
    path(
        "devices/<int:pk>/history/<int:number>/restore/", history.restore, name="evaluation-restore"
    ),
    path("devices/<int:pk>/history/<int:number>/", results.evaluation, name="evaluation"),
    path("devices/<int:pk>/history/<int:number>/export/", exhibits.export, name="exhibit-export"),
    path("devices/<int:pk>/history/<int:number>/source/", downloads.source, name="source-file"),
    *(
        path(
            f"devices/<int:pk>/history/<int:number>/device.{kind}",
            downloads.device,
            {"kind": kind},
            name=f"device-{kind}",
        )
        for kind in downloads.EXPORTS
    ),
    path("exhibits/<int:pk>/", exhibits.status, name="exhibit-status"),
    path("exhibits/<int:pk>/retry/", exhibits.retry, name="exhibit-retry"),
    path("exhibits/<int:pk>/pdf/", exhibits.download, name="exhibit-download"),
    path("calculator/", rules.calculator, name="calculator"),
    path("rules/", rules.rules, name="rules"),
    path("rules/formulas/<slug:method>.svg", rules.formula, name="formula"),
    path("labs/", lab.choose, name="lab"),
    path("labs/<int:lab_id>/", lab.settings, name="lab-settings"),
    path("labs/<int:lab_id>/sample.png", lab.preview, name="lab-preview"),
    path("labs/<int:lab_id>/sample.pdf", lab.sample, name="lab-sample"),
    path("labs/<int:lab_id>/people/", people.people, name="lab-people"),
    path("labs/<int:lab_id>/people/<int:member_id>/", people.member, name="lab-member"),
    path(
        "labs/<int:lab_id>/invitations/<int:invitation_id>/revoke/",
        people.revoke,
        name="invitation-revoke",
    ),
    path("join/<str:token>/", people.join, name="invitation"),
    path("account/", people.account, name="own-account"),
    path("setup/<str:token>/", setup.first_start, name="setup"),
]
