import pytest

from evaluations.importers.proposal import Options, corrects, propose_change
from evaluations.importers.read import read_input
from evaluations.rules.engine import evaluate
from tests.support.devices import make_device, radio_data

MEASURED = [{"value": 7, "unit": "dBm"}]


def device_with(**mode):
    channels = [{"frequency_mhz": mhz, "measurements": MEASURED} for mhz in (2412, 2437)]
    modes = [{"name": "802.11b", "tune_up": "8±1", "channels": channels} | mode]
    return make_device({"name": "WLAN", "gain_dbi": 2, "modes": modes})


def table(headers, *rows, radio="WLAN", mode="802.11b"):
    lines = [f"Radio,Mode,Frequency (MHz),{headers}", *(f"{radio},{mode},{row}" for row in rows)]
    return read_input("\n".join(lines).encode())


def replace(device, reading, how="replace-channels", **options):
    return propose_change(device, reading, Options(how=how, **options))


def column(proposal, key):
    return [power[key] for power in evaluate(proposal.device)["powers"]]


def says(proposal, words):
    return any(words in warning for warning in proposal.warnings)


def test_a_channel_is_replaced_in_its_place_and_a_new_one_is_added():
    after = replace(device_with(), table("Tune-up (dBm)", "2412,9±1", "2462,7±1"))
    assert column(after, "frequency_mhz") == [2412, 2437, 2462]
    assert column(after, "tune_up") == ["9±1", "8±1", "7±1"]
    assert column(after, "gain_dbi") == [2, 2, 2]


def test_adding_says_which_channels_it_stores_twice():
    after = replace(device_with(), table("Tune-up (dBm)", "2412,9±1", "2462,7±1"), how="add")
    assert column(after, "frequency_mhz").count(2412) == 2
    assert says(after, "WLAN already has 802.11b at 2412 MHz, and will hold both")


def test_the_same_table_again_changes_nothing():
    rows = table("Tune-up (dBm),Gain (dBi),Duty (%)", "2412,9±1,3,50", "2462,7±1,3,100")
    once = replace(device_with(), rows).device
    assert replace(once, rows).device == once


def test_what_the_table_is_silent_about_is_kept_and_said():
    device = device_with(duty_percent=50, duty_reason="TDMA", gain_dbi=5)
    after = replace(device, table("Average power (dBm)", "2412,6"))
    assert column(after, "average_dbm") == pytest.approx([6, 7])
    assert column(after, "tune_up") == ["8±1", "8±1"]
    assert (column(after, "duty_percent"), column(after, "gain_dbi")) == ([50, 50], [5, 5])
    for what in ("tune-up", "duty", "antenna gain"):
        assert says(after, f"gives no {what}, so the present one is kept")


def test_lower_values_reach_only_their_own_channel_and_are_said():
    rows = table("Tune-up (dBm),Gain (dBi),Duty (%)", "2412,7±1,0,25")
    after = replace(device_with(duty_percent=50), rows)
    assert column(after, "max_dbm") == pytest.approx([8, 9])
    assert (column(after, "gain_dbi"), column(after, "duty_percent")) == ([0, 2], [25, 50])
    for what in ("power", "antenna gain", "duty"):
        assert f"The table lowers the {what} of WLAN 802.11b at 2412 MHz." in after.warnings


def test_a_stated_full_duty_replaces_a_lower_one_with_its_reason():
    rows = table("Tune-up (dBm),Duty (%)", "2412,8±1,100", "2437,8±1,100")
    after = replace(device_with(duty_percent=50, duty_reason="TDMA"), rows)
    (mode,) = after.device.radios[0].modes
    assert (mode.duty_percent, mode.duty_reason) == (100, "")
    assert says(after, "the reason for it goes")


def test_no_old_value_lingers_once_every_channel_has_a_new_one():
    rows = table("Tune-up (dBm),Gain (dBi)", "2412,9±1,4", "2437,9±1,4", "2462,9±1,4")
    (radio,) = replace(device_with(), rows).device.radios
    (mode,) = radio.modes
    assert (radio.gain_dbi, mode.gain_dbi, mode.tune_up) == (4, None, "9±1")
    assert [(each.tune_up, each.gain_dbi) for each in mode.channels] == [("", None)] * 3


def test_an_eirp_does_not_inherit_a_conducted_tune_up():
    after = replace(device_with(), table("EIRP (dBm)", "2412,5"))
    assert column(after, "quantity") == ["eirp", "conducted"]
    assert column(after, "max_dbm") == pytest.approx([5, 9])
    assert says(after, "another kind of power")


def test_labels_tell_twins_apart_and_the_spare_one_stays():
    twins = [{"frequency_mhz": 2412, "label": label} for label in ("1", "2")]
    after = replace(device_with(channels=twins), table("Channel,Tune-up (dBm)", "2412,2,9±1"))
    assert column(after, "tune_up") == ["8±1", "9±1"]
    assert says(after, "the spare rows stay")


def test_a_radio_with_the_same_modes_is_suggested_but_kept_apart_until_then():
    device, rows = device_with(), table("Tune-up (dBm)", "2412,9±1", radio="Wi-Fi 2.4")
    apart = replace(device, rows)
    assert (apart.likely_radios, len(apart.device.radios)) == ({"Wi-Fi 2.4": "WLAN"}, 2)
    names = {"Wi-Fi 2.4": "WLAN"}
    assert (corrects(device, rows, {}), corrects(device, rows, names)) == (False, True)
    assert replace(device, rows, radio_names=names).likely_radios == {}


@pytest.mark.parametrize("modes", [["GFSK"], ["802.11b", "802.11b"]])
def test_no_radio_is_suggested_unless_just_one_has_the_modes(modes):
    radios = [radio_data(f"Module {at}", mode=mode) for at, mode in enumerate(modes)]
    assert replace(make_device(*radios), table("Tune-up (dBm)", "2412,9")).likely_radios == {}
