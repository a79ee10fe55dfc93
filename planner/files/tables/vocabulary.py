"""This module holds the usual words of lists in German, Dutch, French, Spanish and the Nordic languages.

Words are matched without their accents, so each is listed once, and again only where people spell an accent out.
"""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=4096)
def unaccented(word: str) -> str:
    spelled = word.casefold().replace("ø", "o").replace("æ", "ae").replace("ð", "d").replace("ł", "l")
    return "".join(each for each in unicodedata.normalize("NFKD", spelled) if not unicodedata.combining(each))


def _by_word(lists: dict[str, str]) -> dict[str, str]:
    return {unaccented(word).replace(" ", "_"): stem for stem, words in lists.items() for word in words.split(", ")}


def _any_of(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W\d_])(?:{unaccented(pattern)})(?![^\W\d_])")


# A word for "dead load" is listed only if it cannot take in the unit's own weight.
TRANSLATED = _by_word(
    {
        "project": "Projekt, Projekt Nr, Projektnummer, Bauvorhaben, Baustelle, Auftrag, Auftragsnummer, "
        "projectnummer, projectnaam, werknummer, projet, chantier, affaire, proyecto, obra, prosjekt, sag, sagsnr, "
        "projekti, kohde, verkefni",
        "mark": "Positionsnummer, Pos Nr, Elementnummer, Element Nr, Plattennummer, Platten Nr, merk, merknummer, "
        "elementmerk, plaatmerk, plaatnummer, repère, marca, littera, litt, märkning, märke, merke, mærke, tunnus, "
        "elementtitunnus, merki, cast unit mark, assembly mark",
        "section": "Querschnitt, Profil, Typ, Plattentyp, Deckentyp, Elementtyp, profiel, doorsnede, plaattype, "
        "vloertype, elementtype, type de dalle, sección, perfil, tipo, tipo de placa, tvärsnitt, tverrsnitt, tværsnit, "
        "tyyppi, profiili, poikkileikkaus, laattatyyppi",
        "length": "Länge, Laenge, Einzellänge, Stücklänge, Plattenlänge, Elementlänge, lengte, plaatlengte, "
        "elementlengte, stuklengte, longueur, longueur unitaire, longitud, longitud unitaria, largo, längd, "
        "elementlängd, lengde, længde, pituus, lengd",
        "width": "Breite, Plattenbreite, Elementbreite, breedte, plaatbreedte, elementbreedte, largeur, ancho, "
        "anchura, bredd, bredde, leveys, breidd",
        "quantity": "Anzahl, Anz, Stück, Stueck, Stückzahl, Stueckzahl, Stk, Stck, Menge, aantal, stuks, quantité, "
        "qté, nbre, nombre de pièces, cantidad, cant, unidades, uds, piezas, antal, antall, kpl, määrä, lukumäärä, "
        "lkm, kappalemäärä, fjöldi",
        "due": "Liefertermin, Lieferdatum, Liefertag, leverdatum, leveringsdatum, afleverdatum, date de livraison, "
        "date livraison, fecha de entrega, fecha entrega, leveransdatum, leveransdag, leveringsdato, toimituspäivä, "
        "toimituspvm, toimitusaika, afhendingardagur",
        "superimposed_dead": "Ausbaulast, Ausbaulasten, Eigengewichtszuschlag, rustende belasting, "
        "charge permanente ajoutée, charges permanentes ajoutées, charge permanente additionnelle, "
        "carga muerta adicional, carga permanente adicional, påförd egenlast, påført egenlast",
        "imposed": "Nutzlast, Verkehrslast, veranderlijke belasting, opgelegde belasting, nuttige belasting, "
        "variabele belasting, charge d exploitation, charges d exploitation, surcharge d exploitation, "
        "sobrecarga de uso, carga viva, nyttig last, nyttiglast, nyttolast, nyttelast, hyötykuorma, notálag",
        "topping": "Aufbeton, druklaag, dalle de compression, capa de compresión, pågjutning, påstøp, overbeton, "
        "pintavalu",
        "strands": "Anzahl Litzen, Litzenanzahl, aantal strengen, nombre de torons, número de cordones, antal linor, "
        "antal liner, punosmäärä",
    }
)
# These headings often mean something else. One is read only if nothing else gives its column.
LOOSE = _by_word(
    {
        "mark": "Pos, Position, positie, posición, posisjon, Element",
        "section": "Type",
        "due": "Termin, Lieferung, levering, livraison, entrega, leverans, toimitus",
    }
)
WEEK = (
    "week|wk|w|cw|kw|kalenderwoche|woche|lieferwoche|leverweek|weeknummer|delivery_week|semaine|semana|sem|s|"
    "vecka|leveransvecka|v|uke|leveringsuke|uge|leveringsuge|viikko|toimitusviikko|vko|vk|vika"
)
PIECES = "pcs|pc|no|nr|nos|off|x|ea|each|st|stk|stck|stuck|stuks|u|ud|uds|pce|pces|kpl"
YES = ("yes", "y", "true", "t", "1", "x", "ja", "j", "oui", "si", "kylla", "wahr", "waar", "vrai")
NO = ("no", "n", "false", "f", "0", "nein", "nee", "non", "nej", "nei", "ei", "falsch", "onwaar", "faux")
MONTHS = [
    unaccented(names).split()
    for names in (
        "january januar jänner januari janvier enero tammikuuta",
        "february februar februari février febrero helmikuuta",
        "march märz maerz mrz maart mrt mars marzo marts maaliskuuta",
        "april avril abril huhtikuuta",
        "may mai mei mayo maj toukokuuta",
        "june juni juin junio kesäkuuta",
        "july juli juillet julio heinäkuuta",
        "august augustus août agosto augusti elokuuta",
        "september septembre septiembre syyskuuta",
        "october oktober octobre octubre lokakuuta",
        "november novembre noviembre marraskuuta",
        "december dezember décembre diciembre desember joulukuuta",
    )
]
TOTAL = _any_of(
    r"(sub-? ?)?totals?|sum|mean|average|\w*summe|gesamt(menge|ergebnis|anzahl)?|insgesamt|übertrag|\w*totaal|"
    r"totaux|somme|(sub)?totales?|suma|totalt|\w*summa|delsum|i ?alt|yhteensä|samtals|razem|σ|∑"
)
STOREY = _any_of(
    "level|floor|storey|story|geschoss|etage|ebene|stockwerk|verdieping|bouwlaag|niveau|planta|nivel|piso|våning|"
    "våningsplan|etasje|kerros"
)
# A column of whole numbers under one of these words is not a count of pieces.
NOT_A_COUNT = _any_of(
    "phase|zone|block|bay|grid|lorry|truck|load|stack|sequence|seq|order|id|rev|revision|issue|drawing|page|class|"
    "grade|fire|weight|mass|depth|height|thickness|area|volume|price|gewicht|höhe|dicke|stärke|dikte|hoogte|poids|"
    "hauteur|épaisseur|peso|canto|vikt|vekt|vægt|höjd|paino|korkeus|mm|cm|m|kg|t|kn"
)
# Beside the name of a column, these words make a second reading of it, such as "Revised length".
QUALIFIERS = _any_of(
    r"unit|piece|panel|plank|slab|element|each|per|single|net|netto|gross|brutto|overall|actual|nominal|cast|casting|"
    r"production|cut|new|old|revised|rev(_[a-z0-9])?|final|neu|alt|nieuw|je|pro|stück|stuk|[0-9]"
)
DITTO = re.compile(
    r"""[-–— ]*("|''|,,|[〃”“„″»]|’’|//|ditto|dito|dto\.|do\.|-do-|idem|ídem|id\.|s\. ?o\.|wie oben|"""  # noqa: RUF001
    r"(same )?as above)[-–— .]*",
    re.IGNORECASE,
)
