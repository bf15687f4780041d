"""The commands. Scripts rely on them: add to them, but never change or remove one."""

import json
from pathlib import Path

import click

from bilex_gui import precompiling, sample
from bilex_gui.cli import (
    choices,
    dictionaries,
    importing,
    orthography,
    pretrained,
    terminology,
    terms,
)
from bilex_gui.cli.arguments import PATH_TYPE, project_argument
from bilex_gui.cli.terminal import print_table, progress_bar, say
from bilex_gui.model.corpora import Units
from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Pair
from bilex_gui.model.review import HeadwordOrder
from bilex_gui.project import Project
from bilex_gui.runs import METHODS, settings_of
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.files import PROJECT_ENDING
from bilex_gui.text.languages.tags import names_of

_DECISIONS = {"accept": Status.ACCEPTED, "reject": Status.REJECTED, "forbid": Status.FORBIDDEN}
_GRAMMAR = ("part_of_speech", "gender", "sense", "headword_gender")
# Suffixes are headwords too, so -ung must not be taken for an option.
_TERMS_MAY_START_WITH_A_DASH = {"ignore_unknown_options": True}


class _Group(click.Group):
    """Takes `bilex PROJECT` to mean: open the window on it."""

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        first = args[0]
        if first not in self.commands and (first.endswith(PROJECT_ENDING) or Path(first).is_file()):
            return "", _window, args
        return super().resolve_command(ctx, args)


@click.group(cls=_Group, invoke_without_command=True, subcommand_metavar="[PROJECT] | COMMAND ...")
@click.version_option(package_name="bilex-gui", message="Bilex %(version)s")
@click.pass_context
def bilex(context: click.Context) -> None:
    """Turn corpora into a reviewed bilingual dictionary. With no command, open the window."""
    if context.invoked_subcommand != "precompile":
        precompiling.start_in_background()
    if context.invoked_subcommand is None:
        _open_window(None)


for _command in (
    choices.choices,
    importing.import_,
    orthography.orthography,
    dictionaries.import_dictionary,
    dictionaries.remove_seeds,
    dictionaries.export,
    dictionaries.evaluate,
    pretrained.model,
    terminology.lookup,
    terminology.collocations,
    terminology.check,
    terms.terms,
):
    bilex.add_command(_command)


@click.command()
@project_argument
def _window(path: Path) -> None:
    Project.open(path).close()  # a mistake is told in the terminal where it was made
    _open_window(path)


def _open_window(path: Path | None) -> None:
    from bilex_gui.ui.shell.launch import launch

    launch(path)


@bilex.command("sample")
@click.argument("path", metavar="[PROJECT]", type=PATH_TYPE, required=False)
@click.option(
    "--target", default=sample.DEFAULT_TARGET, show_default=True, help="Its second language."
)
@click.option("--no-window", is_flag=True, help="Only make the project.")
def make_sample(path: Path | None, target: str, no_window: bool) -> None:
    """Make a sample project from English, with candidates, and open it."""
    reuse = path is None
    path = path or sample.usual_path(target)
    if not (reuse and path.exists()):
        say("Making the sample.")
        with progress_bar() as progress:
            sample.build(path, target, progress)
    say(f"The sample is in {path}.")
    if not no_window:
        _open_window(path)


@bilex.command()
@project_argument
@click.option("--source", required=True, metavar="TAG", help="The headwords' language, such as de.")
@click.option("--target", required=True, metavar="TAG", help="The translations' language.")
@click.option(
    "--units",
    type=click.Choice([units.value for units in Units]),
    default=Units.LEMMAS.value,
    show_default=True,
    help="Whether a headword gathers its inflected forms.",
)
def new(path: Path, source: str, target: str, units: str) -> None:
    """Make an empty project."""
    with Project.create(path, source=source, target=target, units=units) as project:
        say(f"Made {path} for {names_of(project.languages)}.")
        if warning := project.file.warning:
            say(warning)


@bilex.command()
@project_argument
@click.option("--method", default="best", show_default=True, metavar="NAME")
@click.option(
    "--set", "assignments", multiple=True, metavar="KEY=VALUE", help="See `bilex methods`."
)
def extract(path: Path, method: str, assignments: tuple[str, ...]) -> None:
    """Rank translation candidates."""
    for assignment in assignments:
        if "=" not in assignment:
            raise click.UsageError(f"--set takes KEY=VALUE, not “{assignment}”.")
    settings = dict(assignment.split("=", 1) for assignment in assignments)
    with Project.open(path) as project, progress_bar() as progress:
        run = project.extract(method, settings=settings, progress=progress)
    say(str(run))


@bilex.command()
@project_argument
@click.option("--method", metavar="NAME", help="Whose latest run to print.")
@click.option(
    "--top", type=click.IntRange(1, 10**9), metavar="N", help="Only each headword's first N."
)
@click.option(
    "--order",
    type=click.Choice([order.value for order in HeadwordOrder]),
    default=HeadwordOrder.USEFULNESS.value,
    show_default=True,
    help="The headwords' order. With terms, those most typical of the field come first, "
    "even if they have no candidate.",
)
@terms.against_option
def candidates(
    path: Path, method: str | None, top: int | None, order: str, against: str | None
) -> None:
    """Print the latest run."""
    with Project.open(path) as project:
        found = project.candidates(method, top=top, order=order, against=against)
        print_table(
            ["source", "target", "rank", "score", "status", "segments", *_GRAMMAR],
            (
                (
                    one.source,
                    one.target,
                    one.rank,
                    f"{one.score:.6g}",
                    one.status,
                    one.segments,
                    *(getattr(one, name) for name in _GRAMMAR),
                )
                for one in found
            ),
        )
        if order == HeadwordOrder.TERMS:
            query = project.runs.term_query(against=against)
            for note in project.runs.terms(project.runs.latest(method), query).notes:
                say(note)


@bilex.command()
@project_argument
@click.option("--doubtful", is_flag=True, help="Only the pairs that may be wrongly aligned.")
def segments(path: Path, doubtful: bool) -> None:
    """Print the segments of all corpora."""
    with Project.open(path) as project:
        found = project.corpora.doubtful_segments() if doubtful else project.segments()
        print_table(["source", "target"], found)


@bilex.command(context_settings=_TERMS_MAY_START_WITH_A_DASH)
@project_argument
@click.argument("source")
@click.argument("target", required=False)
def concordance(path: Path, source: str, target: str | None) -> None:
    """Print the segments that hold a word or phrase, or a pair."""
    with Project.open(path) as project:
        print_table(["source", "target"], project.concordance(source, target))


@bilex.command(context_settings=_TERMS_MAY_START_WITH_A_DASH)
@project_argument
@click.argument("source")
@click.argument("target")
@click.option("--method", metavar="NAME", help="Among whose latest candidates to look.")
def relations(path: Path, source: str, target: str, method: str | None) -> None:
    """Print a pair's conflicts and alliances."""
    with Project.open(path) as project:
        found = project.inspector.inspect(Pair(source, target), method)
    print_table(
        ["relation", "source", "target", "rule", "segments", "strength", "hard", "status"],
        (
            (
                one.relation,
                *one.pair,
                one.rule,
                one.segments,
                f"{one.strength:.3g}",
                "yes" if one.hard else "no",
                one.status,
            )
            for one in found.relations
        ),
    )
    if found.examined < found.segments:
        say(f"The counts are of {found.examined:,} of the pair's {found.segments:,} segments.")
    if not found.segments:
        say("No segment holds this pair, so it meets no other.")
    if found.own_elimination:
        say(str(found.own_elimination))


@bilex.command(context_settings=_TERMS_MAY_START_WITH_A_DASH)
@project_argument
@click.argument("decision", type=click.Choice(list(_DECISIONS)))
@click.argument("source")
@click.argument("target")
@click.option(
    "--reviewer",
    metavar="NAME",
    envvar="BILEX_REVIEWER",
    help="Who decides, for colleagues to see.",
)
def decide(path: Path, decision: str, source: str, target: str, reviewer: str | None) -> None:
    """Accept, reject or forbid a pair, a candidate or not."""
    with Project.open(path) as project:
        project.reviewer = reviewer or project.reviewer
        step = project.decide(source, target, _DECISIONS[decision])
    say(f"Done: {step.label}" if step else f"That pair was {_DECISIONS[decision]} already.")


@bilex.command()
@project_argument
def undo(path: Path) -> None:
    """Take back the last decision."""
    with Project.open(path) as project:
        if (step := project.undo()) is None:
            raise BilexError("There is nothing to undo.")
    say(f"Undone: {step.label}")


@bilex.command()
@project_argument
@click.argument("other", metavar="OTHER_PROJECT", type=PATH_TYPE)
def merge(path: Path, other: Path) -> None:
    """Take in a colleague's decisions, and print the pairs on which you disagree."""
    with Project.open(path) as project:
        report = project.merge(other)
    print_table(
        ["source", "target", "status", "other_status", "other_reviewer"],
        (
            (*one.theirs.pair, one.own, one.theirs.status, one.theirs.reviewer)
            for one in report.disagreements
        ),
    )
    say(str(report))


@bilex.command()
@click.option("--essentials", is_flag=True, help="Only what a first import and extraction need.")
@click.option("--background", is_flag=True, hidden=True)
def precompile(essentials: bool, background: bool) -> None:
    """Compile the methods now. Otherwise, the first start does so in the background."""
    if background:
        precompiling.work_in_background()
        return
    say("Compiling Bilex's methods for this computer.")
    with progress_bar() as progress:
        precompiling.precompile(progress, essentials=essentials)


@bilex.command()
def methods() -> None:
    """Print the extraction methods and their settings."""
    print_table(
        ["method", "kinds", "description", "settings"],
        (
            (
                method.name,
                ", ".join(sorted(method.kinds)),
                method.summary,
                " ".join(map(str, settings_of(method))),
            )
            for method in METHODS
        ),
    )


@bilex.command()
@project_argument
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object, not a table.")
def info(path: Path, as_json: bool) -> None:
    """Print a project's languages and sizes."""
    with Project.open(path) as project:
        facts = project.info()
    if as_json:
        click.echo(json.dumps(facts))
    else:
        print_table(["name", "value"], facts.items())
