from playwright.sync_api import expect

from tests.browser.steps import download_text, press, serve_to, set_up_lab, type_device
from tests.support.processes import redis_server, worker


def test_an_export_waits_for_a_separate_worker_and_then_downloads(page, tmp_path):
    with redis_server() as redis, serve_to(page, tmp_path, CELERY_BROKER_URL=redis.url) as server:
        set_up_lab(page, server)
        type_device(page, "Door sensor", "9±1")
        press(page, "Save and evaluate")
        with page.expect_response(lambda response: "shown=" in response.url) as poll:
            press(page, "Export PDF")
        assert poll.value.status == 204
        expect(page.get_by_text("Waiting for a worker")).to_be_visible()

        with worker(tmp_path, CELERY_BROKER_URL=redis.url):
            text = download_text(page)
    for words in ("Door sensor", "SAR testing is required", "3.1"):
        assert words in text
