"""The words by which columns are known, in lower case and without accents."""

import re
import unicodedata
from functools import lru_cache


def _words(text: str) -> frozenset[str]:
    # Splitting a name into words takes Korean syllables apart too.
    return frozenset(unicodedata.normalize("NFKD", text).split())


LON = _words(
    "lon long xlong lng longitude longitud longitudine longitudinea laenge lange laengengrad "
    "langengrad lengte lengtegraad langd langdgrad laengdegrad lengdegrad pituusaste dlugosc "
    "delka dlzka dolzina duzina hosszusag boylam долгота довгота μηκοσ 経度 经度 經度 경도"
)
LAT = _words(
    "lat ylat latitude latitud latitudine latitudinea breite breitengrad breedte breedtegraad "
    "bredd breddgrad breddegrad leveysaste szerokosc sirka sirina szelesseg enlem "
    "широта πλατοσ 緯度 纬度 위도"
)
EASTING = _words(
    "x easting eastings east rechtswert ostwert ost est este oost ita xcoord coordx utmx "
    "x좌표 좌표x"
)
NORTHING = _words(
    "y northing northings north hochwert nordwert nord norte noord pohjoinen ycoord coordy utmy "
    "y좌표 좌표y"
)
# Words that may stand beside an axis without making the column a different thing.
FILLER = _words(
    "coord coords coordinate coordinates koord koordinate coordonnee coordenada coordinata geo "
    "geographische geografische geogr geograficzna zemepisna wgs 84 epsg 4326 d deg degs degree "
    "degrees degres decimal dec dd grad graden gradi grados graus gps point pos position m"
)
MINUTES = _words("m mm min mins minute minutes minuten minuti minuto minutos minuty arcmin")
SECONDS = _words(
    "s ss sec secs second seconds sek sekunde sekunden secondes seconden secondi seg segundos "
    "sekundy arcsec"
)
HEMISPHERE = _words("hemisphere hemispheres hemi hem hemisferio emisfero halbkugel ns ew")
DIRECTION = HEMISPHERE | _words(
    "dir direction ref sign h card cardinal richtung indicator ind flag letter or"
)
# O is in neither list, since it is west in some languages and east in others.
COMPASS = {
    "N": _words("n north northern nord norte noord nordlich nordliche nb nbr noorderbreedte сш"),
    "S": _words(
        "s south southern sud sued sur sul zuid syd sudlich sudliche zb sbr zuiderbreedte юш"
    ),
    "E": _words("e east eastern ost oost est este leste ostlich ostliche ol oosterlengte вд"),
    "W": _words("w west western ouest oeste ovest vest westlich westliche wl westerlengte зд"),
}
COMPASS_WORDS = frozenset({"o"}).union(*COMPASS.values())
O_IS_WEST = _words(
    "longitud longitudine nom nombre nome libelle denominazione ville commune lieu ciudad cidade "
    "citta comune municipio localidad localidade localita direccion endereco indirizzo ubicacion "
    "estacion estacao stazione coordonnees coordenadas ouest oeste ovest"
)
O_IS_EAST = _words(
    "lange laenge langengrad laengengrad breite breitengrad lengte lengtegraad breedte naam namn "
    "navn ort standort stadt gemeinde strasse plaats bezeichnung koordinaten coordinaten ost oost"
)
WHOLE_POSITION = _words(
    "wkt geometry geom thegeom geometrie geometria shape wktgeom geomwkt "
    "coordinates coordinate coords coord koordinaten coordonnees coordenadas coordinaten "
    "koordinater wspolrzedne souradnice location geolocation position geopoint point gps latlon "
    "latlng latlong lonlat lnglat longlat xy"
)
NAME = _words(
    "name nom nombre nome naam navn namn nimi nazwa nazev nazov naziv nev nume bezeichnung "
    "denominazione libelle название назва ονομα 名称 名前 이름 명칭 시설명 상호명"
)
ZONE = _words("zone zona zon zonen utmzone utmzona huso fuso fuseau sone strefa")
TITLE = _words("title titel titre titulo titolo label")

# An axis run together with another word, as in `decimallatitude` and `latdeg`.
_PREFIX, _SUFFIX = "dec|decimal|geo|gps|", "d|m|s|dd|deg|min|sec|dir|ref|hem|"
_JOINED = re.compile(
    rf"(.*?)(latitude|longitude)(.*)|({_PREFIX}|n|s|e)(lat)({_SUFFIX}|n|ns)"
    rf"|({_PREFIX}|e|w|s)(long?|lng)({_SUFFIX}|e|w|ew)|(deg|degrees)([nsew])"
)
_LETTERS = str.maketrans({"ł": "l", "æ": "ae", "ø": "o", "º": " "})


@lru_cache(maxsize=2**14)
def tokens(name: str) -> tuple[str, ...]:
    """Split a column's name into words, without case and accents."""
    name = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name[:200]).casefold().translate(_LETTERS)
    name = re.sub(r"""(?<![^\s(\[])(?:(''|["″])|['′])(?=[)\]]?(_\d+)?$)""", _unit, name)
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    words: list[str] = []
    for word in re.findall(r"[^\W\d_]+|\d+", bare):
        joined = None if word in LON or word in LAT else _JOINED.fullmatch(word)
        words += filter(None, joined.groups()) if joined else [word]
    return tuple(words)


def _unit(sign: re.Match[str]) -> str:
    return "sec" if sign[1] else "min"
