"""Sets the dictionary's printed layout with Qt: on screen, in the preview and as a PDF."""

from bilex_gui.dictionary import set_pdf_typesetter
from bilex_gui.runtime.errors import BilexError


def enable_pdf() -> None:
    """Let projects export PDF. Call it on the main thread; it needs no screen."""
    try:
        from bilex_gui.ui.printing.pdf import start_qt, write_pdf
    except ImportError as error:
        raise BilexError(
            f"A PDF needs Qt, which cannot be loaded ({error}). Install that library, or export "
            "the dictionary as .docx or .html."
        ) from error
    start_qt()
    set_pdf_typesetter(write_pdf)
