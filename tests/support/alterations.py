"""Changes that must not relieve a specimen. Each is found from what the specimen holds, so it serves any method."""

from collections.abc import Iterator
from random import Random

from pipebasis.calc import kinds as k
from support.specimens import column_names, is_table, names, specimens
from support.survey import kind_of, survey
from support.trials import Trial

SECTION, CASE, CHECK = ("sections", "section"), ("cases", "case"), ("checks", "check")
STORMS = (*CASE, "storms")


def chance(method, purpose):
    return Random(f"{method} {purpose}")


def _main(method):
    return [one for one in specimens(method) if one.name in names(method, "main")] or specimens(method)[:1]


def _acting(method):
    """Each table in which a column acts, in the main specimens and in the one where it was first seen to."""
    found = {}
    for witness in survey(method).witnesses.values():
        if witness.place.column is not None:
            key, path = witness.place.key.rpartition(".")[0], witness.place.path
            found |= {(key, one.name): (key, one, path) for one in (witness.specimen, *_main(method)) if one.has(path)}
    return found.values()


def with_more_rows(method) -> Iterator[Trial]:
    """The new rows are milder than the old, since a harsher one would hide the loss of another."""
    random = chance(method, "rows")
    for key, one, path in _acting(method):
        table = one[path]
        for how, columns, rows in _additions(table, random):
            longer = {"columns": columns, "rows": [list(row.values()) for row in rows]}
            yield Trial(key, how, one, one.changed({path: longer}))


def _additions(table, random):
    """How, and the new titles and rows. Each row is a dictionary here."""
    titles, columns = table["columns"], column_names(table)
    rows, share = [dict(zip(columns, row, strict=True)) for row in table["rows"]], random.uniform(0.5, 0.9)
    if "KP" in columns:
        n = max(len(rows) // 2 - 1, 0)
        KP = rows[n]["KP"] + random.uniform(0.3, 0.7) * (rows[n + 1]["KP"] - rows[n]["KP"] if rows[1:] else 1)
        yield f"with a row at KP {KP:.3g}", titles, [*rows[: n + 1], _like(rows[n], share, KP=KP), *rows[n + 1 :]]
    elif "return_period" in columns:
        side, bearing = "towards" if "speed" in columns else "from", random.choice(["E", "SE", "SW", "W"])
        first = [row for row in rows if all(row.get(name) == rows[0].get(name) for name in (side, "height"))]
        height = first[0].get("height", 0)
        above = 1.3 * max(
            row.get("height", 0) for row in rows
        )  # a reading at the pipe rightly replaces one further off
        yield "with more rows", titles, [*rows, *(_like(row, share, height=above) for row in first)]
        rows, first = ([row | {side: row.get(side, "omni")} for row in some] for some in (rows, first))
        new = (_like(row, share, height=height, **{side: bearing}) for row in first)
        yield f"with the direction {bearing}", titles if side in columns else [*titles, side], [*rows, *new]
    else:
        row = random.choice(rows)
        beside = {name: row.get(name, 0) + random.uniform(1, 5) for name in ("easting", "northing")}
        yield "with another row", titles, [*rows, _like(row, share, **beside)]


def _like(row, share, **cells):
    """A row with a share of each size. Periods fall less, so that no wave grows steeper."""

    def cell(name, value):
        if isinstance(value, str):
            return "new" if name in ("name", "id", "event", "point") else value
        return value * share ** (0 if name == "return_period" else 0.3 if name.startswith("T") else 1)

    return {name: cells.get(name, cell(name, value)) for name, value in row.items()}


def with_more_states(method) -> Iterator[Trial]:
    random = chance(method, "states")
    for one in (one for one in _main(method) if one.has(STORMS)):
        storm = {"waves": "1 yr", "current": random.choice(["1 yr", "100 yr"])}
        storms = [storm, *one[STORMS]]
        random.shuffle(storms)
        yield Trial("case.storms", f"with {storm}", one, one.changed({STORMS: storms}))
    one = _main(method)[0]
    yield Trial("cases", "with another", one, _with_second_case(one, random))


def _with_second_case(one, random):
    case = one[CASE] | {"corrosion": f"{random.uniform(0, 70):.0f} %", "growth": f"{random.uniform(0, 70):.0f} %"}
    changes = {("cases", "second"): case}
    for name, check in one.data["checks"].items():  # what a check states for a case, it states for both
        for option, held in check.items():
            if isinstance(held, dict) and "case" in held:
                changes["checks", name, option, "second"] = held["case"]
            elif option in ("cases", "history") and isinstance(held, list):
                changes["checks", name, option] = [*held, "second"]
    return one.changed(changes)


def with_less_data(method) -> Iterator[Trial]:
    """Each number where it was seen to act, and each choice and table wherever it is first written."""
    found = {key: (one.specimen, one.place) for key, one in survey(method).witnesses.items()}
    for one in specimens(method):
        for place in one.places:
            if not kind_of(place) and one.has(place.path) and place.path not in (SECTION, CASE, CHECK):
                found.setdefault(place.key, (one, place))
    for key, (one, place) in found.items():
        if one.has(place.path) and (place.column is not None or _as_written(one, place)):
            yield Trial(key, "left out", one, one.changed({place.path: _without(one[place.path], place.column)}))


def _as_written(one, place):
    """Not an option that the survey gave its example."""
    return any(other.name == one.name and other.has(place.path) for other in specimens(one.method))


def _without(held, n):
    if n is None or not is_table(held):
        return None
    return {
        "columns": held["columns"][:n] + held["columns"][n + 1 :],
        "rows": [r[:n] + r[n + 1 :] for r in held["rows"]],
    }


def with_no_heading(method) -> Iterator[Trial]:
    random, heading = chance(method, "heading"), (*SECTION, "heading")
    acting = [
        one.specimen
        for key, one in survey(method).witnesses.items()
        if key in ("section.heading", "section.shore_normal")
    ]
    for one in dict.fromkeys([*_main(method)[:1], *acting]):
        unknown = one.changed({heading: None, (*SECTION, "shore_normal"): None})
        for _ in range(3 if acting else 1):
            bearing = f"{random.uniform(0, 360):.0f} deg"
            yield Trial("section.heading", f"left out and not {bearing}", one.changed({heading: bearing}), unknown)


def _is_kp(place):
    return kind_of(place) is k.POSITION and place.spec.symbol.startswith("KP")


def _along_the_route(method):
    """The first main specimen, and the first to hold each table by KP."""
    found = {}
    for one in specimens(method):
        for place in one.places:
            if _is_kp(place) and place.column is not None and place.key in _read_along(method):
                found.setdefault(place.key, one)
    free = [one.specimen for key, one in survey(method).witnesses.items() if key == "section.to"]
    return dict.fromkeys([_main(method)[0], *found.values(), *free])


def _read_along(method):
    return {f"{key}.KP" for key, _, _ in _acting(method)}


def shifted(method) -> Iterator[Trial]:
    metres = round(chance(method, "shift").uniform(3e3, 9e4))
    for one in _along_the_route(method):
        changes = {}
        for place in one.places:
            if _is_kp(place) and one.has(place.path):
                changes |= one.restated(place, lambda number, unit: number + metres / (1000 if unit == "km" else 1))
        yield Trial("KP", f"{metres} m further on", one, one.changed(changes))


def _in_two_sections(one, random):
    start, end = (float(one[*SECTION, side].removesuffix(" km")) for side in ("from", "to"))
    KP = f"{start + random.uniform(0.2, 0.8) * (end - start):.4f} km"
    return one.changed({(*SECTION, "to"): KP, ("sections", "rest"): one[SECTION] | {"from": KP}})


def split(method) -> Iterator[Trial]:
    random = chance(method, "split")
    for one in _along_the_route(method):
        parts = _in_two_sections(one, random)
        yield Trial("section", f"split at {parts[*SECTION, 'to']}", one, parts)
    one = _main(method)[0]
    for whole, among in ((_in_two_sections(one, random), "sections"), (_with_second_case(one, random), "cases")):
        *first, last = whole[CHECK].get(among, whole[among,])
        checks = {(*CHECK, among): first, ("checks", "other"): whole[CHECK] | {among: [last]}}
        yield Trial("check", f"split by {among}", whole, whole.changed(checks))


def slipped(method) -> Iterator[Trial]:
    """Of the two slips of 1,000, one that can only add to the utilisation is not tried."""
    for key, witness in survey(method).witnesses.items():
        one, place = witness.specimen, witness.place
        steady = all(survey(method).said(key, criterion) != "either" for criterion in one.worst)
        factors = [
            -1,
            *(
                f
                for f, helps in ((1e3, "lowers"), (1e-3, "raises"))
                if helps in witness.senses or not steady or _is_negative(one, place)
            ),
        ]
        for factor in factors:
            changes = one.restated(place, lambda number, _, factor=factor: number * factor)
            yield Trial(f"{key}*{factor:g}", "as a slip", one, one.changed(changes))


def _is_negative(one, place):
    return any(str(value).startswith("-") for value in one.restated(place, lambda number, _: number).values())
