"""Guess the legacy code page of text that is not Unicode.

Detectors built for prose do badly on tables, which are mostly digits and hold a few accented
names. So only the words with a non-ASCII byte are judged, by whether they could be names in some
language that the code page serves.
"""

import re

_SAMPLE_WORDS = 1000
_ENOUGH_BYTES = 60
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_WORD = re.compile(rb"[A-Za-z\x80-\xff][\x40-\x7e\x80-\xff]{0,199}")

# Each language's letters beyond ASCII.
_WESTERN = (
    "äöüßé",
    "àâçèéêëîïôûœ",
    "áéíóúñü",
    "áàâãçéêíóôõú",
    "àèéìòù",
    "åäöé",
    "åæøé",
    "àçèéíïòóú",
)
_ICELANDIC = ("áéíóúýæöð",)
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňřšťúůýž", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž")
_CYRILLIC = ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ",)
# In order of preference, since a few letters often fit several.
_SINGLE_BYTE = {
    "cp1252": _WESTERN + _ICELANDIC,
    "cp850": _WESTERN,
    "mac_roman": _WESTERN,
    "cp1250": _CENTRAL,
    "iso8859_2": _CENTRAL,
    "cp852": _CENTRAL,
    "cp1254": ("çğıİöşü",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "cp1255": ("אבגדהוזחטיכךלמםנןסעפףצץקרשת",),
    "cp1251": _CYRILLIC,
    "cp866": _CYRILLIC,
    "koi8_r": _CYRILLIC,
    "cp1253": ("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐ",),
    "cp1256": ("ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىيپچژگک",),
}
# The two-byte codes of each standard's everyday characters.
_DOUBLE_BYTE = {
    "cp949": ((0xA1A1, 0xA3FE), (0xA4FD, 0xA4FD), (0xB0A1, 0xC8FE)),
    "cp932": ((0x8140, 0x8396), (0x889F, 0x9872)),
    "gb18030": ((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9)),
    "euc_jp": ((0xA1A1, 0xA5F6), (0xB0A1, 0xCFD3)),
    "cp950": ((0xA140, 0xC67E),),
}
_PUNCTUATION = "’‘“”„«»–—…°º€£§©®™·´²\xa0"


def guess_code_page(data: bytes) -> str:
    """Return the likeliest code page, or UTF-8 if that is only damaged here and there."""
    words = _sample(data)
    text = b" ".join(words).decode(errors="replace")
    if sum(not c.isascii() for c in text) > 4 * text.count("\ufffd"):
        return "utf-8"
    scores = {page: _single_score(words, page) for page in _SINGLE_BYTE}
    scores |= {page: _double_score(words, page) for page in _DOUBLE_BYTE}
    # Hangul lies within the range of Chinese and Japanese, which would spread far beyond it.
    if scores["cp949"] > 0.9 and sum(map(len, words)) > _ENOUGH_BYTES:
        return "cp949"
    return max(scores, key=scores.__getitem__)


def _sample(data: bytes) -> list[bytes]:
    words: dict[bytes, None] = {}
    start = 0
    for _ in range(5 * _SAMPLE_WORDS):
        if len(words) >= _SAMPLE_WORDS or not (high := _HIGH_BYTE.search(data, start)):
            break
        start = max(start, data.rfind(b"\n", start, high.start()), high.start() - 1000)
        for word in _WORD.finditer(data, start, high.start() + 1000):
            start = word.end()
            if not word[0].isascii():
                words[word[0]] = None
    return list(words)


def _single_score(words: list[bytes], page: str) -> float:
    """Return the share of words that are well formed, most of all in a single language."""
    alphabets = [set(letters + letters.upper() + _PUNCTUATION) for letters in _SINGLE_BYTE[page]]
    texts = [word.decode(page, errors="replace") for word in words]
    latin = _SINGLE_BYTE[page][0][0] < "\u0370"
    used = [{c for c in text if not c.isascii()} for text in texts if _well_formed(text, latin)]
    fits = [[letters <= alphabet for alphabet in alphabets] for letters in used]
    in_one = max(map(sum, zip(*fits, strict=True)), default=0)
    return (sum(map(any, fits)) + in_one) / (2 * len(words))


def _well_formed(word: str, latin: bool) -> bool:
    """Tell whether a word has the script, case and punctuation of a real one."""
    letters = [c for c in word if c.isalpha() and c != "º"]
    plain = sum(c.isascii() for c in letters)
    if (len(letters) > 2 and not plain) if latin else (plain or len(letters) < 2):
        return False
    if re.search(
        r"[^\W\d][‘“”„«»…°º€£§©®™²][^\W\d]|^[…€™®’”][^\W\d]|[^\W\d][„‘€£§©]|[ךםןףץς]\w", word
    ):
        return False
    for part in re.findall(r"[^\W\d_]+", word.replace("ß", "").replace("º", "")):
        if not (part.isascii() or part in (part.lower(), part.upper()) or part.istitle()):
            return False
    return True


def _double_score(words: list[bytes], page: str) -> float:
    """Return the share of characters that are in everyday use, and not amid Latin letters."""
    text = b" ".join(words).decode(page, errors="replace")
    everyday = total = 0
    for run in re.finditer(r"([A-Za-z]?)([^\x00-\x7f]+)([A-Za-z]?)", text):
        total += len(run[2])
        if len(run[2]) > 1 or not (run[1] or run[3]):
            codes = (int.from_bytes(c.encode(page, errors="replace")) for c in run[2])
            everyday += sum(low <= c <= high for c in codes for low, high in _DOUBLE_BYTE[page])
    return everyday / max(total, 1)
