"""Write known points in a random mix of spellings and layouts."""

import csv
import io
import json
import re
from dataclasses import dataclass

from tests.files.workbooks import ods, xls, xlsx

# The name, latitude and longitude columns, and the letters for west and east.
LANGUAGES = [
    ("name", "lat", "lon", "W", "E"),
    ("Name", "Latitude", "Longitude", "W", "E"),
    ("stop_name", "stop_lat", "stop_lon", "W", "E"),
    ("scientificName", "decimallatitude", "decimallongitude", "W", "E"),
    ("nombre", "latitud", "longitud", "O", "E"),
    ("nom", "latitude", "longitude", "O", "E"),
    ("Name", "Breite", "Länge", "W", "O"),
    ("naam", "breedtegraad", "lengtegraad", "W", "O"),
    ("title", "lat", "lng", "O", "E"),
]
NAMES = ["Mill", "Café Süd", '"Old Forge', 'Pier 12"', "O'Neil", "東京", "Long Point", "=A1", "N 5"]
VALUE_STYLES = ["plain", "grouped", "lakh", "spaced", "swiss"]
UNITS = ["{}", "{}", "{}%", "{} %", "R$ {}", "{} zł", "₩{}", "CHF {}"]
DIGITS = ["0123456789"] * 3 + ["٠١٢٣٤٥٦٧٨٩", "०१२३४५६७८९", "０１２３４５６７８９"]
STYLES = ["decimal", "letter", "dms", "header", "side", "parts", "pair", "wkt", "micro"]


@dataclass
class Case:
    """A file, its points as (name, lon, lat, pupils), and the refusal that it must get, if any."""

    content: bytes
    points: list
    options: dict
    refusal: str | None


def random_case(random):
    language = random.choice(LANGUAGES)
    style, mark = random.choice(STYLES), random.choice(".,")
    layout = random.choice([as_text, as_text, as_text, as_sheet, as_json])
    typed = layout is not as_text and random.random() < 0.7
    signs = [random.choice([-1, 1]) for _ in "xy"]
    points = []
    for name in random.sample(NAMES, random.randint(2, 6)):
        if style != "header" and random.random() < 0.3:
            signs = [random.choice([-1, 1]) for _ in "xy"]
        # Steps of 9 seconds are exact in every spelling.
        x, y = (random.randint(1, 400 * limit - 1) / 400 for limit in (180, 90))
        points.append((name, signs[0] * x, signs[1] * y, random.randint(1, 9999)))

    def number(value):
        return value if typed else repr(value).replace(".", mark)

    names, lon, lat, pupils = zip(*points, strict=True)
    axes = [(language[2], lon, language[3:]), (language[1], lat, ("S", "N"))]
    random.shuffle(axes)
    blocks = coordinate_columns(random, style, axes, number)
    options, refusal = {}, None
    written = json.dumps(blocks)
    if language[0] == "title" and style in ("letter", "dms", "header", "side", "parts", "pair"):
        refusal = "may mean west" if any(o in written for o in ('O"', '"O ', "O)", "O, ")) else None
    if style == "micro":
        if random.random() < 0.5:
            options["coordinate_divisor"] = 10**6
        else:
            refusal = "no decimal mark"

    grouped = [f"{count:,}".replace(",", "," if mark == "." else ".") for count in pupils]
    if typed or style not in ("decimal", "header", "side"):  # Nothing shows the mark.
        options["decimal_mark"] = "point" if mark == "." else "comma"
    others = [[(language[0], names)], [("pupils", grouped)]]
    if random.random() < 0.3:
        others.append([("survey_name", ["Spring"] * len(names))])
    if random.random() < 0.3:
        others.append([("place", [f"https://a.example/{i}" for i in range(len(names))])])
    blocks += others
    random.shuffle(blocks)
    header, cells = zip(*(column for block in blocks for column in block), strict=True)
    rows = [list(row) for row in zip(*cells, strict=True)]
    return Case(layout(random, list(header), rows), points, options, refusal)


def random_values(random):
    """Return a file, its beds with `None` for a gap, and the options that settle every doubt."""
    mark, style = random.choice(".,"), random.choice(VALUE_STYLES)
    unit, digits = random.choice(UNITS), str.maketrans(DIGITS[0], random.choice(DIGITS))
    places, size = random.choice([0, 0, 1, 2, 3]), 10 ** random.randint(3, 7)
    code = random.choice(["-999", "-9999", "999999999"])
    group = {"plain": "", "spaced": "\u202f", "swiss": "'"}.get(style, "," if mark == "." else ".")

    def spelt(value):
        whole, _, fraction = f"{value:,.{places}f}".partition(".")
        if style == "lakh":
            whole = re.sub(r"(?<=\d)(?=(\d\d)*\d{3}$)", ",", whole.replace(",", ""))
        text = whole.replace(",", group) + (mark + fraction) * bool(places)
        return unit.format(text.translate(digits)) + random.choice([""] * 12 + ["¹", "*", " [a]"])

    beds = [round(random.uniform(1, size), places) for _ in range(random.randint(3, 7))]
    cells = list(map(spelt, beds))
    for gap in random.sample(["", "NA", "n/a", "-", "..", code], random.randint(0, 2)):
        at = random.randint(0, len(beds))
        beds.insert(at, None)
        cells.insert(at, gap)
    # The coordinates may come from another program, with another mark.
    own = random.choice([mark, "."]) if places < 3 else mark
    header = ["name", "lat", "lon", "beds", "staff"]
    rows = [[f"Ward {i}", f"47{own}{i}", f"7{own}5", cell, "1"] for i, cell in enumerate(cells)]
    layout = random.choice([as_text, as_text, as_sheet, as_json])
    if layout is not as_json and random.random() < 0.3:
        at, order = random.randint(1, len(rows) - 1), random.sample(range(5), 5)
        rows[at:] = [[row[k] for k in order] for row in [header, *rows[at:]]]
    options = {"decimal_mark": "point" if mark == "." else "comma", "missing_values": [code]}
    return layout(random, header, rows), beds, options


def coordinate_columns(random, style, axes, number):
    """Return blocks of (header, cells) that stay together."""

    def parts(value):
        minutes, seconds = divmod(round(abs(value) * 3600), 60)
        return *divmod(minutes, 60), seconds

    spelling = random.choice(["{}°{}'{}\"{}", "{}° {}′ {}″ {}", "{} {} {} {}", "{}:{}:{}{}"])
    lettered = random.choice(["{0}{1}", "{0}° {1}", "{1} {0}"])
    joint, side = random.choice([" ", "_"]), random.choice(["dir", "hemisphere", "ref"])
    blocks = []
    for name, values, sides in axes:
        letters = [sides[value > 0] for value in values]
        both = list(zip(values, letters, strict=True))
        plain = [number(abs(value)) for value in values]
        own = [(f"{name}{joint}{side}", letters)]
        split = zip(("deg", "min", "sec"), zip(*map(parts, values), strict=True), strict=True)
        dms = [(name, [spelling.format(*parts(value), letter) for value, letter in both])]
        blocks.append(
            {
                "letter": [(name, [lettered.format(number(abs(v)), s) for v, s in both])],
                "dms": dms,
                "pair": dms,
                "header": [(f"{name} (°{letters[0]})", plain)],
                "side": [(name, plain), *own],
                "parts": [*((f"{name}{joint}{unit}", cells) for unit, cells in split), *own],
                "micro": [(name, [round(value * 10**6) for value in values])],
            }.get(style, [(name, [number(value) for value in values])])
        )
    if style == "pair":
        (a, first), (b, second) = blocks[0][0], blocks[1][0]
        return [[(f"GPS {a} {b}", [f"{p}, {q}" for p, q in zip(first, second, strict=True)])]]
    if style == "wkt":
        x, y = (axis[1] for axis in sorted(axes, key=lambda axis: axis[2][0] == "S"))
        kind = random.choice(["POINT ({} {})", "Point({} {})", "MULTIPOINT (({} {}))"])
        return [[("where", list(map(kind.format, x, y)))]]
    return blocks


def as_text(random, header, rows):
    delimiter, text = random.choice(",;\t|"), io.StringIO()
    lines = [header, *rows]
    if random.random() < 0.5 and not any(delimiter in str(cell) for row in lines for cell in row):
        text.writelines(delimiter.join(map(str, line)) + "\n" for line in lines)
    else:
        quoting = random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator="\n").writerows(lines)
    whole = random.choice(["", "", "Survey, 2024\n\n"]) + text.getvalue()
    encoding = random.choice(["utf-8", "utf-8-sig", "utf-16"])
    return whole.replace("\n", random.choice(["\n", "\r\n"])).encode(encoding)


def as_sheet(random, header, rows):
    # A spreadsheet would take a name such as =A1 for a formula.
    save = random.choice([xls, ods] if any("=A1" in row for row in rows) else [xlsx, xls, ods])
    above, merged = random.choice([[], [["Survey"], []]]), []
    if random.random() < 0.4:
        top = len(above)
        above = [*above, [header[0], "Details", *[None] * (len(header) - 2)]]
        header, merged = [None, *header[1:]], [(top, top + 1, 0, 0), (top, top, 1, len(header) - 1)]
    return save({"Notes": [["About"]], "Data": [*above, header, *rows]}, merged)


def as_json(random, header, rows):
    records = [dict(zip(header, row, strict=True)) for row in rows]
    if random.random() < 0.3:
        records = [{"fields": record} for record in records]
    if random.random() < 0.2:
        return "\n".join(map(json.dumps, records)).encode()
    wrapped = [records, {"ttl": 0, "data": {"items": records}}, {"errors": [], "hits": records}]
    return json.dumps(random.choice(wrapped), ensure_ascii=False).encode()
