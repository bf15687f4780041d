"""What translation memories share: units in any languages, of which two varieties are read."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from bilex_gui.formats.io.languages import choose_varieties, require_both_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Segment
from bilex_gui.text.languages.tags import Match, is_chosen, match_pair, name_of, script_of

UNITS_SAMPLED = 500

Unit = dict[str, str]
"""A translation unit's texts, by language tag."""


def first_tags(units: Iterable[Unit]) -> list[str]:
    return list(dict.fromkeys(chain.from_iterable(islice(units, UNITS_SAMPLED))))


def segments_of(
    units: Iterator[Unit],
    all_tags: Callable[[], Iterable[str]],
    options: ImportOptions,
    log: ImportLog,
) -> Iterator[Segment]:
    """Yield the units' texts in the project's languages.

    `all_tags` looks through the whole file, if a better variety may come after the first units.
    """
    log.is_labelled = True
    wanted, sample = options.languages, list(islice(units, UNITS_SAMPLED))
    found = list(chain.from_iterable(sample))
    if len(sample) == UNITS_SAMPLED and _may_find_better(wanted, found):
        found += dict.fromkeys(all_tags())
    chosen = choose_varieties(found, options, log)
    seen: dict[tuple[str, ...], Match] = {}
    for unit in chain(sample, units):
        if (tags := tuple(unit)) not in seen:
            seen[tags] = match_pair(wanted, (tag for tag in tags if is_chosen(tag, chosen)))
        source, target = seen[tags]
        if source and target:
            yield Segment(unit[source], unit[target])
        else:
            missing = wanted.target if source else wanted.source
            log.skipped[f"without text marked as {name_of(missing)}"] += 1
    require_both_languages(list(dict.fromkeys(chain.from_iterable(seen))), options)


def _may_find_better(wanted: Languages, found: list[str]) -> bool:
    return any(
        tag is None or (tag != ours and ("-" in ours or script_of(tag) != script_of(ours)))
        for ours, tag in zip(wanted, match_pair(wanted, found), strict=True)
    )
