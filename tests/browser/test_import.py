from playwright.sync_api import expect

from tests.browser.steps import EMAIL, download_text, follow, press, serve_to, set_up_lab
from tests.support.cast import PASSWORD

MODES = {"802.11b": "8±1", "802.11g": "7±1", "802.11n HT20": "6±1", "802.11ax HE20": "5±1"}
# As Word gives it: each mode is one merged cell.
TABLE = (
    "<table><tr><th>Mode<th>Frequency (MHz)<th>Tune-up (dBm)"
    + "".join(
        f"<tr><td rowspan=3>{mode}<td>2412<td>{level}<tr><td>2437<td>{level}<tr><td>2462<td>{level}"
        for mode, level in MODES.items()
    )
    + "</table>"
)
COPY = """html => navigator.clipboard.write([new ClipboardItem({
    "text/html": new Blob([html], {type: "text/html"}),
    "text/plain": new Blob(["Mode\\tMHz\\nthe 12 rows are in the HTML"], {type: "text/plain"}),
})])"""
COUNT = """for (const type of ["click", "paste", "input"])
    addEventListener(type, (e) => e.isTrusted && console.info(type, e.target.id), true)"""
DROP = """text => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "remote.csv"));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


def test_one_paste_leads_to_an_exhibit_and_a_dropped_file_outlives_the_login(page, tmp_path):
    with serve_to(page, tmp_path) as server:
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        set_up_lab(page, server)
        page.evaluate(COPY, TABLE)
        done = []
        page.on("console", lambda line: line.type == "info" and done.append(line.text.split()))
        page.add_init_script(COUNT)
        page.goto(server.url)

        follow(page, "New device")
        page.keyboard.type("Trail camera")
        page.keyboard.press("ControlOrMeta+V")
        expect(page.get_by_role("region", name="Verdict if saved")).to_contain_text("12 channels")
        page.get_by_label("Antenna gain").fill("1.5")
        expect(page.get_by_role("cell", name="1.50")).to_have_count(12)
        press(page, "Save and evaluate")
        press(page, "Export PDF")
        text = download_text(page)

        # 9 dBm rounds to 8 mW, and 8 / 5 × √2.462 = 2.5.
        for words in ("Trail camera", *MODES, "2437", "2.5"):
            assert words in text
        kinds = [kind for kind, *_ in done]
        assert kinds.count("paste") == 1
        assert 0 < kinds.count("click") <= 5
        assert 0 < len({event[-1] for event in done if event[0] == "input"}) <= 3

        follow(page, "Import")
        page.evaluate(DROP, "Radio,Frequency (MHz),Power\nRemote,915,6\n")
        page.get_by_label("Power", exact=True).select_option(label="Declared maximum (mW)")
        expect(page.get_by_role("region", name="Verdict if saved")).to_contain_text("1 added")
        page.context.clear_cookies()
        press(page, "Save and evaluate")
        with page.expect_popup() as popup:
            page.get_by_role("link", name="sign in again in a new tab").click()
        popup.value.get_by_label("Email").fill(EMAIL)
        popup.value.get_by_label("Password").fill(PASSWORD)
        press(popup.value, "Sign in")
        expect(popup.value.get_by_role("link", name="New device")).to_be_visible()
        press(page, "Save and evaluate")
        expect(page.get_by_role("link", name="remote.csv")).to_be_visible()
