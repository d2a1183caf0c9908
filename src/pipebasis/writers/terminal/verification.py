"""What `verify` found, as plain text."""

from pipebasis.review.verifying import Verification
from pipebasis.version import __version__


def verification_text(found: Verification) -> str:
    if found.intact:
        draft = " It is a DRAFT." if found.draft else ""
        return (
            f"Intact: {found.files} files match their hashes, "
            f"and {found.results} results recompute from the enclosed basis.{draft}\n"
            "This shows that the package is consistent. It does not show who signed it."
        )
    lines = [
        *map(str, found.findings[:50]),
        *([f"and {len(found.findings) - 50} more"] if len(found.findings) > 50 else ()),
    ]
    if found.version not in ("", __version__) and all(finding.kind == "differs" for finding in found.findings):
        lines.append(
            f"Every hash matches. The package was made by pipebasis {found.version!r}, and this is {__version__}."
        )
    return "\n".join([*lines, "", "Not intact."])
