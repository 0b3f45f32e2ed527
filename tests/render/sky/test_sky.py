"""The sky's light."""


def test_night_is_dark_but_readable(still):
    ground = still(view="mask")[..., 1] > 0
    night, day = (still({"sky.hour": hour})[ground].mean() for hour in (23, 12))
    assert 18 < night < 0.7 * day
