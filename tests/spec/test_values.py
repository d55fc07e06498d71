import pytest
from pydantic import TypeAdapter, ValidationError

from riskspec.spec.values import Duration, Rate


@pytest.mark.parametrize(
    ("text", "rate"), [("7.5%", 0.075), ("75bp", 0.0075), ("-2 %", -0.02), ("0", 0), (".5%", 0.005)]
)
def test_a_rate_carries_its_unit(text, rate):
    assert TypeAdapter(Rate).validate_python(text) == rate


@pytest.mark.parametrize(
    ("text", "remedy"), [("0.5", "Write `0.5%` or `50%`."), ("7,5%", "Write it like `7.5%`.")]
)
def test_a_doubtful_rate_is_refused(text, remedy):
    with pytest.raises(ValidationError) as caught:
        TypeAdapter(Rate).validate_python(text)
    assert caught.value.errors()[0]["ctx"]["remedy"] == remedy


@pytest.mark.parametrize(
    ("text", "key"), [("1 month", "1m"), ("24 months", "2y"), ("1.5 years", "18m"), ("2 weeks", "2w")]
)
def test_a_length_of_time_has_one_key(text, key):
    assert TypeAdapter(Duration).validate_python(text).key == key
