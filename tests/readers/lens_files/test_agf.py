import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lensmatch.readers.files import read_source
from lensmatch.readers.lens_files.agf import read_agf
from lensmatch.readers.lens_files.dispersion import CatalogueGlass, Environment, ModelGlass
from lensmatch.readers.reading import Source
from lensmatch.refusal import Refusal
from tests.readers.lens_files.samples import AGF, edited, garbled

G, F, D, E, C = 0.4358343, 0.4861327, 0.5875618, 0.546074, 0.6562725


def bk7(*pairs):
    return read_agf(edited(AGF, *pairs, name="maker.agf"), ["N-BK7", "BK7"])["N-BK7"]


def test_a_glass_has_the_indexes_of_its_data_sheet():
    assert [bk7().index(line) for line in (G, F, D, C)] == pytest.approx([1.52668, 1.52238, 1.5168, 1.51432], abs=5e-6)
    assert (bk7().covers(0.3), bk7().covers(0.29)) == (True, False)


def test_warmth_and_a_vacuum_change_the_index_as_the_data_sheet_says():
    per_kelvin = (bk7().index(E, Environment(40)) - bk7().index(E, Environment(20))) / 20
    assert per_kelvin == pytest.approx(3.0e-6, abs=0.1e-6)
    assert bk7().index(D, Environment(20, pressure=0)) == pytest.approx(1.5168 * 1.000272, abs=1e-5)


@pytest.mark.parametrize(
    ("formula", "coefficients", "square"),
    [
        (4, (1, 0.3, 0.1, 0.2, 3), 2 + 0.3 * 4 / 3.99 + 0.2 / -5),
        (6, (0, 0, 0, 0, 0, 0, 1, 2), 3),
        (7, (2, 0.3, 1, 0.01), 2 + 0.1 - 0.04),
        (8, (2, 0.3, 1, 0.01), 2 + 0.4 - 0.04),
        (10, (2, 0, 0, 0, 0, 0, 1024, 2048), 3.5),
        (11, (0, 0, 0, 0, 0, 0, 0, 0, 1, 2), 3),
    ],
)
def test_the_formulas_that_no_public_catalogue_checks(formula, coefficients, square):
    glass = CatalogueGlass(formula=formula, coefficients=(*coefficients, *[0] * 10), wavelengths=(1, 3))
    assert glass.index(2) == pytest.approx(math.sqrt(square))


def test_a_model_glass_has_its_index_and_abbe_number_and_is_close_to_the_real_one():
    model = ModelGlass(1.5168, 64.17, -0.0009)
    assert (model.index(D), 0.5168 / (model.index(F) - model.index(C))) == pytest.approx((1.5168, 64.17))
    assert model.index(E) == pytest.approx(bk7().index(E), abs=3e-5)
    assert (model.covers(1.064), ModelGlass(1.5, 0).covers(1.064), ModelGlass(1.5, 0).index(1.064)) == (
        False,
        True,
        1.5,
    )


def test_only_exact_names_are_found_and_a_flaw_in_another_glass_does_no_harm():
    assert list(read_agf(edited(AGF, ("CD 1.622609", "CD oops")), ["BK7", "N-BK7", "N-BK"])) == ["N-BK7"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("CD 1.0396", "CD 1.0496"), ["line 4", "nd"]),
        (("N-BK7 2", "N-BK7 14"), ["line 2", "14"]),
        (("LD 0.3 2.5", ""), ["line 2", "LD"]),
        ((" 0.17 20", ""), ["line 5", "thermal"]),
        (("NM PLAIN", "NN PLAIN"), ["line 9", "twice"]),
    ],
)
def test_a_flaw_in_a_wanted_glass_is_refused_with_its_line(change, words):
    with pytest.raises(Refusal) as refusal:
        bk7(change)
    assert all(word in refusal.value.message for word in ["maker.agf", *words])


def test_every_public_glass_gives_its_own_nd(public_files):
    formulas = set()
    for path in (public_files / "lens-files" / "glass").glob("*.agf"):
        content = path.read_bytes()
        text = content.decode("utf-16" if content[0] == 0xFF else "latin-1")
        stated = {name.upper(): float(nd) for name, nd in re.findall(r"^NM (\S+) +\S+ +\S+ +(\S+)", text, re.M)}
        glasses = read_agf(read_source(path), stated)
        assert glasses.keys() == stated.keys()
        for name, glass in glasses.items():
            if stated[name] > 1 and glass.covers(D):
                assert glass.index(D) == pytest.approx(stated[name], abs=1e-5), name
                formulas.add(glass.formula)
    assert formulas >= {1, 2, 3, 5, 9, 12, 13}


@pytest.mark.slow
@settings(max_examples=500)
@given(garbled(AGF) | st.binary(max_size=200))
def test_any_bytes_are_a_catalogue_or_are_refused(content):
    try:
        glasses = read_agf(Source("maker.agf", content), ["N-BK7", "PLAIN"])
    except Refusal as refusal:
        message = refusal.message
    else:
        assert all(isinstance(glass.index(0.5, Environment(30)), float) for glass in glasses.values())
        return
    assert "maker.agf" in message
