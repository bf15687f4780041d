"""What the Check tab says of each kind of finding, and the remedies that it offers."""

from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.terminology import Finding, FindingKind
from bilex_gui.runtime.wording import counted, listed
from bilex_gui.ui.services.actions import Command

TITLES = {
    FindingKind.FORBIDDEN_USED: "Forbidden, but used",
    FindingKind.OTHER_TRANSLATION: "Other translation",
    FindingKind.UNATTESTED: "Never used",
    FindingKind.MISSING: "No entry",
}
REMEDIES = {
    FindingKind.FORBIDDEN_USED: {Command.ACCEPT: "Allow it after all"},
    FindingKind.OTHER_TRANSLATION: {
        Command.ACCEPT: "Add to the entry",
        Command.CORRECT: "Correct…",
        Command.REJECT: "Reject",
        Command.FORBID: "Forbid",
    },
    FindingKind.UNATTESTED: {
        Command.ACCEPT: "Remove from the entry",
        Command.CORRECT: "Correct…",
        Command.FORBID: "Forbid",
    },
    FindingKind.MISSING: {
        Command.ACCEPT: "Make it an entry",
        Command.CORRECT: "Correct…",
        Command.REJECT: "Ignore the term",
    },
}
_STATUS_WHEN_FOUND = {
    FindingKind.FORBIDDEN_USED: Status.FORBIDDEN,
    FindingKind.UNATTESTED: Status.ACCEPTED,
}


def remedies(finding: Finding, *, is_of_file: bool, is_excused: bool) -> dict[Command, str]:
    labels = dict(REMEDIES[finding.kind])
    if not finding.target:
        labels = {Command.ACCEPT: "Type a translation…"}
    if finding.kind is FindingKind.MISSING:
        labels[Command.REJECT] = REMEDIES[finding.kind][Command.REJECT]
    elif is_of_file:
        labels[Command.REJECT] = "Report it after all" if is_excused else "No fault"
    return labels


def explanation(finding: Finding) -> str:
    source, target = (f"“{one}”" for one in finding.pair)
    segments = counted(finding.segments, "segment")
    accepted = [f"“{one}”" for one in finding.accepted]
    entry = f" The entry has {listed(accepted)}." if accepted else ""
    match finding.kind:
        case FindingKind.FORBIDDEN_USED:
            return f"{target} is forbidden for {source}, but is used in {segments}.{entry}"
        case FindingKind.OTHER_TRANSLATION if finding.target:
            return f"{source} is translated as {target} in {segments}.{entry}"
        case FindingKind.OTHER_TRANSLATION:
            return f"{source} is left out, or put in other words, in {segments}.{entry}"
        case FindingKind.UNATTESTED:
            return f"{source} is in {segments}, but is never translated as {target}."
    likeliest = f" Its likeliest translation is {target}." if finding.target else ""
    return f"{source} is typical of these texts, and is in {segments} with no entry.{likeliest}"


def is_settled(finding: Finding, decision: Decision | None) -> bool:
    """Tell whether a finding's pair has been decided, or corrected, since the check."""
    status = decision.status if decision else Status.OPEN
    is_corrected = decision is not None and decision.target != finding.target
    return is_corrected or status is not _STATUS_WHEN_FOUND.get(finding.kind, Status.OPEN)


def still_holds(finding: Finding, decision: Decision | None) -> bool:
    """Tell whether a finding is worth sending on. Ruling a translation out only confirms it."""
    is_ruled_out = decision is not None and decision.status in (Status.REJECTED, Status.FORBIDDEN)
    is_confirmed = finding.kind is FindingKind.OTHER_TRANSLATION and is_ruled_out
    return is_confirmed or not is_settled(finding, decision)
