"""The words that people put in tables, and what they usually mean."""

import re
from functools import lru_cache

from lensmatch import units
from lensmatch.names import folded


def _words(text: str) -> frozenset[str]:
    return frozenset(folded(text).split())


_SERIAL = _words("""
    serial serials sn snr serno sernr lensserial lenssn partserial partsn seriennummer seriennr serien serie
    numérodesérie numerodeserie númerodeserie nodesérie ndesérie serienummer matricola
    シリアル シリアルナンバー 製造番号 製番 個体番号 序列号 序列號 일련번호
""")
_LENS = _words("lens linse lentille lente レンズ 镜片 barcode")
_PIECE = _words("part piece sample specimen workpiece teil teile bauteil werkstück probe pièce pieza pezzo ワーク 零件")
_NAME = _words("id uid identifier ident name item element label 名前")
_COUNTER = _words("no nr num number nummer index idx row line count counter seq pos lfd run order 番号 連番 序号")
_POSITION = _words("position lensposition 位置 ポジション")
_NUMBER_WORD = _words("""
    code no nr num number nummer id sn serial seri lp nro numer numero número numéro číslo szám sorszám
    номер 编号 編號 번호
""")
_CONDITION = _words("""
    temperature temp humidity rh pressure temperatur feuchte luftfeuchte température temperatura 温度 湿度
""")
_SURROUNDINGS = _CONDITION | _words("date time datetime timestamp lot batch cavity datum zeit uhrzeit charge kavität")
_BOOKKEEPING = _SURROUNDINGS | _words("""
    nest mould mold tool tray slot rack box shift machine station instrument gauge fixture
    operator inspector user technician supplier vendor customer job workorder po revision rev version
    year month week day comment comments remark remarks note notes description status verdict passfail
    material glass file measured measuredat measuredon measuredby checked checkedby inspectedby
    los werkzeug maschine prüfer bediener schicht auftrag bemerkung bemerkungen kommentar notiz
    commentaire remarque opérateur fecha lote comentario
    ロット キャビティ 日付 日時 時刻 測定日 測定日時 測定時刻 測定者 担当者 備考 コメント
""")
_CONDITION_PHRASE = re.compile(
    r"(?:ambient|room|air|lab|lens|part|chamber|rel|relative)?(?:temp|temperature|temperatur|humidity)"
    r"(?:c|deg|degc|f|k|pct|percent|rh|[0-9])?"
)
_BOOKKEEPING_PHRASE = re.compile(
    r"(?:meas|measurement|test|inspection|production|mess|prüf)(?:date|time|datum|zeit|id|no)"
    r"|(?:mould|mold)cavity|date(?:measured|ofmeasurement)"
)
_NUMBERING = re.compile(r"(?<=.)(?:number|nummer|num|no|nr|nb|id|code|name|counter|番号|カウンター?)$")
_UNIT_LABEL = _words("unit units uom einheit einheiten unité unidad unità 単位 单位 單位 단위")

# The columns of a table with a row for each value.
_COMPONENT_COLUMN = _words("""
    component components parameter characteristic feature term variable quantity aberration metric zernike output
    merkmal komponente 項目 成分
""")
_CHARACTERISTIC = _words("""
    char dimension dim description checkitem inspectionitem measurementitem prüfmerkmal bezeichnung
    caractéristique cote característica caratteristica 測定項目 検査項目 名称 项目 测量项目 检测项目 항목
""")
_VALUE = _words("value values result results reading measurement coefficient wert valeur valor valore 値")
_MEASURED = _words("""
    measured meas actual act ist istwert istmaß messwert gemessen mesuré mesurée mesure réel medido medida
    misurato rilevato gemeten 測定値 実測値 实测值 测量值 實測值 測量值 측정값 측정치 실측값
""")
_NOMINAL = _words("""
    nominal nom requirement target design theoretical theo soll sollwert sollmaß nennwert nennmaß nominale
    théo théorique nominaal 設計値 基準値 公称値 名义值 标称值 理论值 设计值 标准值 設計值 설계값 기준값 номинал
""")
_DEVIATION = _words("""
    deviation dev error difference diff delta abweichung abw écart desviación scostamento afwijking 偏差 誤差 误差 편차
""")
_ERROR = _words("error err fehler erreur errore 誤差 误差")
_OF_A_VALUE = re.compile(r"^(?:valeur|valore|valor)(?=...)|(?<=...)(?:value|val|size)$")
_LIMIT = _words("""
    tolerance tol usl lsl limit spec upperlimit lowerlimit uppertol lowertol utol ltol outtol oot
    toleranz grenze tolérance tolerancia tolleranza 公差 上限 下限 上限公差 下限公差 上限値 下限値 上公差 下公差 공차
""")

_TOTAL = _words("""
    mean average avg total totals subtotal grandtotal sum median mittelwert durchschnitt summe gesamt
    gesamtergebnis moyenne somme promedio totale totaal gemiddelde 平均 平均値 合計 小計 総計 合计 平均值
""")
_STATISTIC = _TOTAL | _words("""
    ave std stdev stddev sd sigma σ standarddeviation variance min max minimum maximum range rms count cp cpk
    summary statistics statistik mittel media stabw standardabweichung spannweite anzahl écarttype
    標準偏差 最大 最小 最大値 最小値 标准差 最大值 最小值
""")
_SUMMARY = _STATISTIC | _LIMIT
_QUALIFIER = _words("upper lower high low plus minus value standard deviation dev obere untere of")
_ABERRATION = re.compile(
    r"(?:coma|koma|astig|defocus|focus|spherical|sphere|trefoil|tilt|piston|power|decent|wedge|thickness|radius"
    r"|irregularity|error|コマ|非点|球面).*|(?:ast|sph|rms|pv|efl|bfl|err)(?:[xy]|[0-9]{0,2})"
)
_QUANTITY = _words("""
    thickness radius diameter dia od ct et sag gap width height length depth distance angle wedge mass weight bore
    flatness roundness runout parallelism concentricity dicke durchmesser breite höhe länge winkel masse gewicht
""")
_UNITS_OF_SURROUNDINGS = _words("°c ℃ °f degc %rh hpa")
_OTHER_UNITS = _UNITS_OF_SURROUNDINGS | _words("""
    % ‰ ppm fringe fringes fr dpt d k n g mg kg s ms t mt v mv pa kpa px a.u. au lp/mm
""")


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    """'Serial-No.' and 'serial #' are the same words."""
    return "".join(filter(str.isalnum, folded(text[:60]).replace("#", "no")))


def _words_in(name: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name))))


def _among(name: str, words: frozenset[str]) -> bool:
    """Also with 'number' or 'id' after the word."""
    return _key(name) in words or _NUMBERING.sub("", _key(name)) in words


def _names_a_value(name: str, words: frozenset[str]) -> bool:
    """Also with 'value' beside the word."""
    return _key(name) in words or _OF_A_VALUE.sub("", _key(name)) in words


def _is_made_of(text: str, words: frozenset[str]) -> bool:
    """'Upper tolerance', 'Max-Min' and '6 sigma' hold only such words and their qualifiers."""
    parts = set(re.findall(r"[^\W_]+", re.sub(r"[0-9] ?(?=sigma|σ)", " ", folded(text[:60]))))
    return _key(text) in words or (bool(parts & words) and parts <= words | _QUALIFIER)


def serial_rank(name: str) -> int | None:
    """0 for 'serial', 1 for 'lens', 2 for words such as 'id' that are often something else."""
    if _among(name, _SERIAL):
        return 0
    if _among(name, _LENS):
        return 1
    return 2 if heads_pieces(name) or _among(name, _NAME) else None


def heads_serials(name: str) -> bool:
    return serial_rank(name) in (0, 1)


def heads_pieces(name: str) -> bool:
    """'Part' is the thing that was measured, while 'id' or 'name' may be a characteristic's too."""
    return _among(name, _PIECE)


def is_position(name: str) -> bool:
    return _key(name) in _POSITION


def is_counter(name: str) -> bool:
    return _among(name, _COUNTER)


def is_bookkeeping(name: str) -> bool:
    return _among(name, _BOOKKEEPING) or is_condition(name) or bool(_BOOKKEEPING_PHRASE.fullmatch(_key(name)))


def is_condition(name: str) -> bool:
    """Whether a heading names a condition of measuring: a temperature, humidity, pressure, wavelength or pupil."""
    is_climate = _among(name, _CONDITION) or bool(_CONDITION_PHRASE.fullmatch(_key(name)))
    return is_climate or is_wavelength(name) or is_pupil(name)


def has_two_meanings(name: str) -> bool:
    """An index may number the rows or be the glass's, and a shift may be the workers' or the image's."""
    return _key(name) in ("index", "shift")


def mentions_a_number(name: str) -> bool:
    """Whether a heading has a word for a running number in it, as 'Nr soczewki' has."""
    return bool(_words_in(name) & _NUMBER_WORD) or bool(re.search(r"#|№|\b[Nn][°º]", name))


def may_be_surroundings(name: str, unit: str | None) -> bool:
    """Whether a heading hints at the room or the lot, as 'block_temperature', 'time [s]' and 'bench [°C]' do."""
    if is_optical_unit(unit):
        return False
    mentions = _words_in(name) & _SURROUNDINGS or re.search("temp[eé]rat|温度", folded(name))
    return bool(mentions) or folded(unit or "") in _UNITS_OF_SURROUNDINGS


def is_label(name: str) -> bool:
    """Whether a column of this name says which lens or value a row is, and measures nothing."""
    if heads_measured(name):
        return False
    return serial_rank(name) is not None or is_position(name) or is_counter(name) or is_bookkeeping(name)


def is_pupil(name: str) -> bool:
    return _key(name) in ("pupil", "pupilmm", "pupildiameter", "pupildiametermm")


def is_wavelength(name: str) -> bool:
    return _key(name) in ("wavelength", "wavelengthnm")


def heads_components(name: str) -> bool:
    return _among(name, _COMPONENT_COLUMN)


def heads_characteristics(name: str) -> bool:
    """Whether a column of this name surely says what was measured. A description may also be a lens's."""
    return heads_components(name) or (
        _among(name, _CHARACTERISTIC) and _key(name) not in ("description", "bezeichnung")
    )


def may_head_components(name: str) -> bool:
    """Beside nominals and measured values, 'item' or 'id' says what was measured."""
    return heads_components(name) or _among(name, _CHARACTERISTIC) or _among(name, _NAME)


def heads_values(name: str) -> bool:
    return _key(name) in _VALUE or heads_measured(name) or heads_deviations(name)


def heads_measured(name: str) -> bool:
    return _names_a_value(name, _MEASURED)


def heads_deviations(name: str) -> bool:
    return _names_a_value(name, _DEVIATION)


def may_head_uncertainties(name: str) -> bool:
    """Whether a heading is a word for 'error', which may mean the deviation or the uncertainty of a value."""
    return _names_a_value(name, _ERROR)


def is_nominal(name: str) -> bool:
    return _names_a_value(name, _NOMINAL)


def is_limit(name: str) -> bool:
    return _is_made_of(name, _LIMIT)


def heads_units(name: str) -> bool:
    return _key(name) in _UNIT_LABEL


def is_summary(label: str) -> bool:
    """'Mean', 'Std. dev.', 'Total (12 lenses)', 'Nominal', '+Tol'. A serial such as AVG-001 is not."""
    label = label.lstrip("#")
    if re.match(r"[=@]|[-+]\w+\(|[A-Za-z]*[0-9]+$", label):  # a formula's text such as '=SUM(A1)', or a plain serial
        return False
    return _is_made_of(label, _SUMMARY) or is_nominal(label) or is_total(label)


def is_total(label: str) -> bool:
    """Whether a label starts with a word for a mean or a sum, such as may follow each group of lenses."""
    return _key(re.split(r"[ (:]", label, maxsplit=1)[0]) in _TOTAL


def is_aberration(name: str) -> bool:
    return bool(_ABERRATION.fullmatch(_key(name)))


def is_quantity(name: str) -> bool:
    """Whether a name says what was measured, as 'coma x' and 'Outer diameter' do."""
    return is_aberration(name) or bool(_words_in(name) & _QUANTITY)


def is_unit(text: str) -> bool:
    """Whether the text is a unit that we know, be it a length or not."""
    bare = re.sub(r"[ _-]?(?:rms|pv|p-v)$", "", text, flags=re.I)
    return is_optical_unit(bare) or folded(bare) in _OTHER_UNITS


def is_optical_unit(unit: str | None) -> bool:
    """Whether it is a length, an angle or waves: the units that errors are measured in."""
    return unit is not None and (units.is_length(unit) or units.is_angle(unit) or units.same(unit, units.WAVES))
