import pytest

HEADER, DOUBLETS = "serial,position,R1,R3\n", "d1,L2,5,6\nd2,L2,7,8\n"


def test_singlets_lack_what_only_the_doublets_have(read):
    reading = read.reading(HEADER + "s1,L1,1,\ns2,L1,2,\n" + DOUBLETS, position=None)
    assert [(each.components, each.values.tolist()) for each in reading.batches] == [
        (["R1"], [[1], [2]]),
        (["R1", "R3"], [[5, 6], [7, 8]]),
    ]
    assert any("R3" in str(warning) and "L1" in str(warning) for warning in reading.warnings)


@pytest.mark.parametrize("singlets", ["s1,L1,1,\n", "s1,L1,1,\ns2,L1,2,3\n", "s1,L1,,\ns2,L1,,\n"])
def test_any_other_empty_cell_is_a_fault(read, singlets):
    assert "is missing" in read.refusal(HEADER + singlets + DOUBLETS, position=None)
