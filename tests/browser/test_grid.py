import pytest
from playwright.sync_api import expect

from tests.browser.steps import (
    cell,
    follow,
    keys,
    paste,
    press,
    serve_to,
    set_up_lab,
    sign_in,
    type_device,
)


@pytest.fixture
def editor(page, tmp_path):
    """The editor of a device that passes, with channels at 2412, 2437 and 2462 MHz."""
    with serve_to(page, tmp_path) as server:
        set_up_lab(page, server)
        type_device(page, "Tracker", "5±1")
        press(page, "Save and evaluate")
        follow(page, "Edit")
        expect(live(page)).to_contain_text("Pass")
        yield page


def live(page):
    return page.get_by_role("status", name="Unsaved result")


def column(page, name, rows=3):
    return [cell(page, name, row).input_value() for row in range(1, rows + 1)]


def test_the_keys_and_the_clipboard_work_as_in_a_spreadsheet(editor):
    page = editor
    cell(page, "Frequency", 1).click()
    keys(page, "ArrowRight", "7", "Enter", "8", "Escape", "Tab", "6", "ArrowLeft")
    assert column(page, "Tune-up") == ["7", "5±1", "5±1"]
    assert column(page, "Average") == ["", "6", ""]
    keys(page, "ArrowUp", "F2", "ArrowLeft", "1", "Enter", "Shift+Enter")
    keys(page, "Shift+ArrowDown", "Shift+ArrowDown", "Control+d")
    assert column(page, "Tune-up") == ["17"] * 3
    keys(page, "Delete")
    assert column(page, "Tune-up") == [""] * 3
    keys(page, "Control+z", "Control+z", "Control+z", "Control+y")
    assert column(page, "Tune-up") == ["17", "5±1", "5±1"]

    cell(page, "Frequency", 2).click()
    keys(page, "Shift+ArrowDown", "Shift+ArrowRight", "Control+c", "Control+ArrowDown", "Control+v")
    assert column(page, "Frequency", 5) == ["2412", "2437", "2462", "2437", "2462"]
    press(page, "Insert above")
    assert column(page, "Tune-up", 7) == ["17", "5±1", "5±1", "", "", "5±1", "5±1"]
    keys(page, "End")
    paste(page, "1\t2")
    expect(page.get_by_text("Nothing was pasted")).to_be_visible()

    cell(page, "Mode", 1).click()
    input_method = page.context.new_cdp_session(page)
    composing = {"text": "mo", "selectionStart": 2, "selectionEnd": 2}
    input_method.send("Input.imeSetComposition", composing)
    input_method.send("Input.insertText", {"text": "模式"})
    expect(cell(page, "Mode", 1)).to_have_value("模式")
    keys(page, "Escape", "Escape", "Shift+Tab")
    expect(page.get_by_role("button", name="Add band")).to_be_focused()
    expect(cell(page, "Mode", 1)).to_have_value("802.11b")

    cell(page, "Frequency", 1).click()
    paste(page, '2412\t"5±1"\r\n' * 1999 + "2462\tloud\r\n")
    press(page, "Save and evaluate")
    page.get_by_role("link", name="Row 2000, Tune-up").click()
    expect(cell(page, "Tune-up", 2000)).to_be_focused()
    expect(cell(page, "Tune-up", 2000)).to_have_attribute("aria-invalid", "true")
    expect(cell(page, "Tune-up", 2000)).to_be_in_viewport()
    assert page.get_by_role("row").count() < 50


def test_a_pass_is_shown_only_for_the_text_as_it_stands(editor):
    page, held = editor, []
    passes = page.locator(".verdict.pass")
    expect(passes).to_have_count(4)

    def hold(route):
        return held.append(route) if route.request.method == "POST" else route.continue_()

    def change_and_wait_for_the_question(action):
        asked = len(held)
        action()
        while len(held) == asked:
            page.wait_for_timeout(50)

    page.route("**/verdict/", hold)
    change_and_wait_for_the_question(lambda: cell(page, "Tune-up", 3).fill("4±1"))
    assert passes.count() == 0
    cell(page, "Tune-up", 3).fill("9±1")
    change_and_wait_for_the_question(held[0].continue_)
    assert passes.count() == 0
    held[1].continue_()
    page.unroute("**/verdict/")
    expect(live(page)).to_contain_text("SAR testing is required")
    expect(page.get_by_role("row").nth(3)).to_contain_text("Evaluation required")

    cell(page, "Tune-up", 3).fill("loud")
    expect(live(page)).to_contain_text("Row 3, Tune-up")
    assert passes.count() == 0


def test_typing_outlives_leaving_a_lost_session_and_a_colleagues_save(editor):
    page, asked = editor, []
    cell(page, "Tune-up", 1).click()
    page.keyboard.type("9±1")
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.get_by_role("link", name="Cancel").click(no_wait_after=True)

    page.context.clear_cookies(name="sessionid")
    press(page, "Save and evaluate")
    with page.expect_popup() as opened:
        follow(page, "sign in again in a new tab")
    assert asked == ["beforeunload"]
    other = opened.value
    sign_in(other)
    follow(other, "Tracker")
    follow(other, "Edit")
    other.get_by_label("Model").fill("T-2")
    press(other, "Save and evaluate")
    expect(other.get_by_role("link", name="History 2")).to_be_visible()

    press(page, "Save and evaluate")
    page.get_by_label("Replace version 2").check()
    assert column(page, "Tune-up") == ["9±1", "5±1", "5±1"]
    press(page, "Save and evaluate")
    expect(page.get_by_role("region", name="Verdict")).to_contain_text("SAR testing is required")
    assert asked == ["beforeunload"]


def test_a_variant_takes_a_usual_band_and_another_devices_radio(editor):
    page = editor
    page.goto(page.url.replace("edit", "duplicate"))
    press(page, "Duplicate and edit")
    page.get_by_text("Copy a radio from another device").click()
    page.get_by_role("searchbox").fill("track")
    press(page, "Copy WLAN from Tracker")
    expect(cell(page, "Radio", 6)).to_have_value("WLAN (2)")
    expect(page.locator("#id_radios-1-gain_dbi")).to_have_value("1")

    press(page, "Add Bluetooth LE")
    keys(page, "0", "Control+Shift+ArrowDown", "Control+d")
    assert column(page, "Frequency", 12)[6:] == ["2402", "2440", "2480"] * 2
    page.get_by_label("None do").check()
    press(page, "Save and evaluate")
    expect(page.get_by_role("region", name="Verdict")).to_contain_text("Pass")
