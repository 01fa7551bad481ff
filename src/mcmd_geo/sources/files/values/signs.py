"""What people write around a value: a currency, a percent sign, brackets or a footnote mark."""

import re

import pyarrow as pa
import pyarrow.compute as pc

from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files.numbers import ascii_digits

_CURRENCIES = (
    "AED ARS AUD BDT BGN BRL CAD CHF CLP CNY COP CZK DKK EGP ETB EUR GBP GHS HKD HUF IDR ILS INR "
    "ISK JPY KES KRW LKR MAD MXN MYR NGN NOK NZD PEN PHP PKR PLN RMB RON RSD RUB SAR SEK SGD THB "
    "TRY TWD TZS UAH UGX USD VND XAF XOF ZAR CFA FCFA Euro euro euros Fr SFr Ft Kč KSh Ksh kr Kr "
    "kn lei R RM Rp Rs S/ TL Tk zł грн лв руб 円 元 원"
).split()
# Unicode's currency symbols, after a country's letters as in R$.
_SYMBOL = r"[A-Z]{0,3}[$¢-¥֏؋৳฿៛\u20a0-\u20c0﷼]"
_UNIT = rf"{_SYMBOL}|[%‰]|(?:{'|'.join(_CURRENCIES)})\.?"
_VALUE = re.compile(
    rf"(?P<open>\()?(?P<sign>[-+]?) ?(?P<before>{_UNIT})? ?(?P<inner>(?(open)|\(?))"
    r"(?P<number>[-+]?[.,]?\d(?:[\d.,'’ ]*\d)?(?:[eE][-+]?\d+)?)(?:[.,]-+|\.|(?P<minus>-))?"
    rf" ?(?P<after>{_UNIT})?(?P<close>\))?"
)
_RAISED = "¹²³⁰⁴-⁹⁽⁾ªᵃ-ᵛᶜᶠʰʲʳʷʸˡˢˣⁱⁿ₀-₉①-⑳"
_FOOTNOTE = re.compile(
    rf"(?:\s*(?:[{_RAISED}][{_RAISED},]*\)?|[*†‡§]|\[[\w ]{{1,12}}\]|\([a-z*]\)))++$"
)
_LONGEST = 60


def without_signs(text: pa.Array, column: str) -> tuple[pa.Array, list[str]]:
    """Reduce each cell to its number, and name the signs that leave a doubt."""
    signed = pc.match_substring_regex(text, r"[^-+\d.,]|.-$")
    if not pc.any(signed).as_py():
        return text, []
    signed = pc.and_(signed, pc.match_substring_regex(text, r"\p{Nd}"))
    coded = pc.dictionary_encode(text.filter(signed))
    cells = coded.dictionary.to_pylist()
    unnoted = [_FOOTNOTE.sub("", c.strip()) if len(c) < _LONGEST else c for c in cells]
    noted, bracketed, units, numbers = [], False, {}, []
    if pc.any(pc.match_substring_regex(text, r"^[-+\d.,]*[1-9][\d.,]*$")).as_py():
        units[""] = ""
    plain = ascii_digits(pa.array(unnoted, pa.string())).to_pylist()
    for cell, shorter, written in zip(cells, unnoted, plain, strict=True):
        found = _VALUE.fullmatch(written.strip(" \t'=\"")) if len(cell) < _LONGEST else None
        if not found or bool(found["open"] or found["inner"]) != bool(found["close"]):
            numbers.append(cell)
            continue
        sign = "-" if found["close"] or found["minus"] else found["sign"]
        numbers.append(sign + found["number"])
        bracketed |= bool(found["close"])
        noted += [repr(cell)] * (shorter != cell.strip())
        units.setdefault((found["before"] or found["after"] or "").rstrip("."), cell)
    doubts = _unlike(units)
    if bracketed:
        doubts.append("numbers in brackets were read as negative.")
    if noted:
        doubts.append(f"the marks in {first_few(noted)} were taken for footnotes, and left out.")
    bare = pc.replace_with_mask(text, signed, pa.array(numbers, text.type).take(coded.indices))
    return bare, [f"Column {column}: {doubt}" for doubt in doubts]


def _unlike(units: dict[str, str]) -> list[str]:
    """Doubt several currencies, and percentages beside bare numbers, which may be fractions."""
    examples = [repr(cell) for unit, cell in units.items() if unit]
    if len(examples) > 1:
        return [f"{first_few(examples)} have different units, and nothing was converted."]
    if "%" in units and "" in units:
        return [
            f"only some numbers have a percent sign, such as {examples[0]}. The others were "
            "read as percentages too, so 0.5 is half of 1%."
        ]
    return []
