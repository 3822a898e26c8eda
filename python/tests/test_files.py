import pytest

from cutprice import InputError
from cutprice.plugin import File


def test_lines_take_a_file_as_people_type_it():
    first, second = File("f", b"\n  capacity :\t1e3\n\n1 12.0 -3\n").lines()
    assert (first.position, first.keyword, first.integers("the capacity", 1)) == (2, "CAPACITY", [1000])
    assert (second.position, second.integers("a weight")) == (4, [1, 12, -3])


@pytest.mark.parametrize(
    ("word", "cause"),
    [("nan", "not a number"), ("1_0", "not a number"), ("1e13", "beyond the limit"), ("1.5", "not a whole number")],
)
def test_a_bad_number_is_named_with_its_line(word, cause):
    (line,) = File("f", f"\n7 {word}".encode()).lines()
    with pytest.raises(InputError, match=f"^f:2: a weight is .*{cause}"):
        line.integers("a weight")
