from math import factorial

import numpy as np
import pytest

# Gauss-Legendre points in the squared radius and equal steps in the angle integrate these polynomials exactly.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)
R, A = np.meshgrid(np.sqrt((_NODES + 1) / 2), np.linspace(0, 2 * np.pi, 32, endpoint=False))
WEIGHTS = np.broadcast_to(_WEIGHTS / 2 / 32, R.shape)

DEFOCUS, SPHERICAL, COMA = 2 * R**2 - 1, 6 * R**4 - 6 * R**2 + 1, 3 * R**3 - 2 * R
FRINGE = [
    R**0,
    *(R * np.cos(A), R * np.sin(A), DEFOCUS),
    *(R**2 * np.cos(2 * A), R**2 * np.sin(2 * A), COMA * np.cos(A), COMA * np.sin(A), SPHERICAL),
    *(R**3 * np.cos(3 * A), R**3 * np.sin(3 * A)),
    *((4 * R**4 - 3 * R**2) * np.cos(2 * A), (4 * R**4 - 3 * R**2) * np.sin(2 * A)),
    *((10 * R**5 - 12 * R**3 + 3 * R) * np.cos(A), (10 * R**5 - 12 * R**3 + 3 * R) * np.sin(A)),
    20 * R**6 - 30 * R**4 + 12 * R**2 - 1,
]
NOLL = [
    *(R**0, 2 * R * np.cos(A), 2 * R * np.sin(A), 3**0.5 * DEFOCUS),
    *(6**0.5 * R**2 * np.sin(2 * A), 6**0.5 * R**2 * np.cos(2 * A)),
    *(
        8**0.5 * COMA * np.sin(A),
        8**0.5 * COMA * np.cos(A),
        8**0.5 * R**3 * np.sin(3 * A),
        8**0.5 * R**3 * np.cos(3 * A),
    ),
    5**0.5 * SPHERICAL,
    *(10**0.5 * (4 * R**4 - 3 * R**2) * np.cos(2 * A), 10**0.5 * (4 * R**4 - 3 * R**2) * np.sin(2 * A)),
    *(10**0.5 * R**4 * np.cos(4 * A), 10**0.5 * R**4 * np.sin(4 * A)),
]
ANSI = [NOLL[index - 1] for index in (1, 3, 2, 5, 4, 6, 9, 7, 8, 10, 15, 13, 11, 12, 14)]
SCHEMES = {"fringe": (FRINGE, 1), "noll": (NOLL, 1), "ansi": (ANSI, 0)}


def polynomial(name):
    """Scaled by measuring its RMS, not by a formula."""
    n, m = map(int, name[1:].split("_"))
    up, down = (n + abs(m)) // 2, (n - abs(m)) // 2
    radial = sum(
        (-1) ** k * factorial(n - k) / (factorial(k) * factorial(up - k) * factorial(down - k)) * R ** (n - 2 * k)
        for k in range(down + 1)
    )
    shape = radial * (np.cos(m * A) if m >= 0 else np.sin(-m * A))
    return shape / np.sqrt((WEIGHTS * shape**2).sum())


def surface(errors):
    return sum(value * polynomial(name) for name, value in errors.items())


def fitted(heights, basis):
    return np.linalg.lstsq(np.array([term.ravel() for term in basis]).T, heights.ravel())[0].tolist()


def table(coefficients, first=1):
    names = ",".join(f"Z{index}" for index in range(first, first + len(coefficients)))
    return f"serial,{names}\nA1,{','.join(map(repr, coefficients))}\n"


def listing(basis, waves):
    terms = "".join(f"Z {index:3} {value:.14f} : formula\n" for index, value in enumerate(waves, 1))
    return f"Listing of Zernike {basis} Coefficient Data\n\nWavelength : 0.5000 µm\n\n{terms}"


@pytest.mark.parametrize("scheme", SCHEMES)
def test_stored_terms_describe_the_surface_that_the_file_describes(read, scheme):
    basis, first = SCHEMES[scheme]
    coefficients = np.random.default_rng(0).normal(size=len(basis)).tolist()
    errors = read.lenses(table(coefficients, first), zernike=scheme, unit="um")["A1"]
    np.testing.assert_allclose(surface(errors), 1000 * np.tensordot(coefficients, basis, 1), atol=1e-8)


def test_every_format_gives_one_vector_for_one_surface(read):
    x, y = R * np.cos(A), R * np.sin(A)
    heights = 40 * x * y - 25 * x**3 + 10 * x**2 * y + 30 * R**4 + 7 * y + 12 * x**2
    fringe, noll = fitted(heights / 500, FRINGE), fitted(heights / 500, NOLL)
    files = [
        (listing("Fringe", fringe), {}),
        (listing("Standard", noll), {}),
        (f"title\nZFR 16 SUR WVL 0.5 SSZ 2\n{' '.join(repr(2 * value) for value in fringe)}\n", {}),
        (table(fringe), {"zernike": "fringe", "unit": "waves", "wavelength": 500}),
    ]
    for text, options in files:
        (errors,) = read.lenses(text, **options).values()
        assert errors == pytest.approx(
            {name: (WEIGHTS * heights * polynomial(name)).sum() for name in errors}, abs=1e-8
        )


@pytest.mark.parametrize(("count", "name"), [(37, "Z12_0"), (49, "Z6_6")])
def test_the_37th_fringe_term_depends_on_the_sets_length(read, count, name):
    batch = read.batch(table([1.0] * count), zernike="fringe", unit="nm", components=("Z37",))
    assert batch.components == [name]
    assert batch.values[0, 0] == pytest.approx(1 / abs(polynomial(name)).max(), rel=0.25)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_no_two_indexes_share_a_term(read, scheme):
    assert len(set(read.batch(table([1.0] * 231), zernike=scheme, unit="nm").components)) == 231


def test_scheme_unit_and_wavelength_are_never_guessed(read):
    text = table([1.0, 2.0])
    assert "--zernike" in read.refusal(text)
    assert "--unit" in read.refusal(text, zernike="noll")
    assert "--wavelength" in read.refusal(text, zernike="noll", unit="waves")
    assert "in nm" in read.refusal(text, zernike="noll", unit="waves", wavelength=0.6328)
    assert "count from 1" in read.refusal(table([1.0], first=0), zernike="fringe", unit="nm")
    assert read.batch(text, zernike="none").components == ["Z1", "Z2"]


def test_named_terms_end_in_nanometres(read):
    batch = read.batch("sn,z2_0 [um],Z2_-2 [waves],Z3_1,gap [um]\nA,0.5,0.5,0.5,0.5\n", wavelength=600)
    assert batch.components == ["Z2_0", "Z2_-2", "Z3_1", "gap"]
    assert (batch.units, batch.values.tolist()) == (["nm", "nm", None, "µm"], [[500, 300, 0.5, 0.5]])


def test_the_unit_of_the_terms_is_not_lent_to_other_columns(read):
    assert read.batch("sn,Z4,gap\nA,1,2\n", zernike="noll", unit="um").units == ["nm", None]


def test_a_wavelength_column_must_agree_with_the_flag(read):
    assert "line 3" in read.refusal("sn,wavelength [nm],Z2_0 [waves]\nA,633,1\nB,532,1\n", wavelength=632.8)


FRINGE_LABELS = ["Piston", "Tilt X", "Tilt Y", "Power", "Astig X", "Astig Y", "Coma X", "Coma Y", "Primary Spherical"]
NOLL_LABELS = ["Piston", "Tip", "Tilt", "Defokus", "Astig 45°", "Astig 0°", "Vertical coma", "Koma X", "Trefoil"]


def labelled(labels, first):
    return f"sn,{','.join(f'Z{n} {label} [nm]' for n, label in enumerate(labels, first))}\nA{',1' * len(labels)}\n"


@pytest.mark.parametrize(("scheme", "labels"), [("fringe", FRINGE_LABELS), ("noll", NOLL_LABELS)])
def test_labels_that_fit_the_scheme_pass_and_others_name_the_scheme_that_fits(read, scheme, labels):
    assert not read.reading(labelled(labels, 1), zernike=scheme).warnings
    for other in {"fringe", "noll", "ansi"} - {scheme}:
        assert f"give --zernike {scheme}." in read.refusal(labelled(labels, 1), zernike=other)
    assert "--zernike-from 0" in read.refusal(labelled(labels[3:], 3), zernike=scheme)
    assert read.lenses(labelled(labels, 0), zernike=scheme, zernike_from=0) == read.lenses(
        labelled(labels, 1), zernike=scheme
    )


def test_a_classic_fringe_set_from_0_ends_in_the_twelfth_order(read):
    text = f"sn,{','.join(f'Z{n}' for n in range(37))}\nA{',1' * 37}\n"
    assert read.batch(text, zernike="fringe", zernike_from=0, unit="nm").components[-1] == "Z12_0"


def test_astigmatism_called_x_where_the_sine_term_stands_is_pointed_out(read):
    assert "other way round" in read.reading(labelled(FRINGE_LABELS[3:6], 4), zernike="noll").warnings[0]


def test_labels_in_a_column_of_their_own_are_checked_too(read):
    text = "Term,Name,Value\nZ3,Power,1\nZ4,Astig X,2\n"
    assert "--zernike-from 0" in read.refusal(text, zernike="fringe", unit="nm")
    assert read.batch(text, zernike="fringe", zernike_from=0, unit="nm").components == ["Z2_0", "Z2_2"]


@pytest.mark.parametrize("header", ["Z3 Дефокус,Z8 Сферическая", "Z3 PWR,Z8 SA", "Z3 디포커스,Z8 구면수차"])
def test_labels_in_other_words_show_the_count_too(read, header):
    assert "--zernike-from 0" in read.refusal(f"sn,{header}\nA1,1,2\n", zernike="fringe", unit="nm")


def test_labels_that_are_not_understood_are_pointed_out_unless_the_count_is_given(read):
    text, options = "sn,Z3 Odak,Z8 Küresel\nA1,1,2\n", {"zernike": "fringe", "unit": "nm"}
    assert "'Z3 Odak' as Z1_-1" in read.reading(text, **options).warnings[0]
    assert read.reading(text, zernike_from=0, **options).warnings == []
    assert read.reading("sn,Z4 coefficient,Z5 coefficient\nA1,1,2\n", **options).warnings == []


def test_a_word_for_tilt_within_another_label_contradicts_nothing(read):
    text = "sn,Z9 Наклонный трилистник,Z10 Эллиптическая кома\nA1,1,2\n"
    assert read.batch(text, zernike="noll", unit="nm").components == ["Z3_-3", "Z3_3"]


@pytest.mark.parametrize(
    "name", ["ZFR {}", "ZF{}", "Z({})", "Z[{}]", "Fringe {}", "Zernike Fringe {}", "Coeff_{}", "Term #{}"]
)
def test_other_spellings_of_numbered_terms_are_read_by_the_operators_word(read, name):
    text = f"sn,{name.format(0)},{name.format(3)}\nA,1,3\n"
    lens = read.lenses(text, zernike="fringe", zernike_from=0, unit="nm")["A"]
    assert lens == pytest.approx({"Z0_0": 1, "Z2_0": 3**0.5})
    assert read.batch(text).components == [name.format(0), name.format(3)]


def test_a_heading_that_names_another_scheme_is_refused(read):
    assert "--zernike fringe" in read.refusal("sn,ZFR 1,ZFR 2\nA,1,3\n", zernike="noll", unit="nm")
