"""Downloads one of the model's files, going on from where an earlier try stopped."""

import hashlib
import os
import ssl
from collections.abc import Iterator
from http import HTTPStatus
from http.client import HTTPException
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import truststore

from bilex_gui.pretrained.description import REPOSITORY, REVISION, ModelFile
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Advance

_HUB = "https://huggingface.co"
_SECONDS_OF_SILENCE = 30
_BYTES_AT_ONCE = 2**18
_OTHER_WAY = "Or copy the model from another computer, and run bilex model use FOLDER."


def download(file: ModelFile, folder: Path, advance: Advance) -> None:
    """The file gets its name only when it is whole and has the right checksum."""
    partial = folder / f"{file.name}.part"
    with partial.open("ab") as written:
        if written.tell() < file.size:
            for start, data in _parts(file, written.tell()):
                if start != written.tell():  # the server cannot resume
                    written.seek(written.truncate(start))
                written.write(data)
                advance(min(written.tell() / file.size, 1))
    with partial.open("rb") as read:
        is_sound = hashlib.file_digest(read, "sha256").hexdigest() == file.sha256
    if not is_sound:
        partial.unlink()
        raise BilexError(
            f"The download of {file.name} was damaged, and has been deleted. Try again. "
            f"{_OTHER_WAY}"
        )
    partial.replace(folder / file.name)


def _parts(file: ModelFile, start: int) -> Iterator[tuple[int, bytes]]:
    """Yield the rest of the file in parts, each with the place where it belongs."""
    # Hugging Face's own clients take these two variables, for a mirror and for a slow line.
    hub = (os.environ.get("HF_ENDPOINT") or _HUB).rstrip("/")
    patience = os.environ.get("HF_HUB_DOWNLOAD_TIMEOUT", "")
    try:
        request = Request(
            f"{hub}/{REPOSITORY}/resolve/{REVISION}/{file.name}",
            headers={"User-Agent": "Bilex"} | ({"Range": f"bytes={start}-"} if start else {}),
        )
        with urlopen(
            request,
            timeout=int(patience) if patience.isdecimal() else _SECONDS_OF_SILENCE,
            # The system's certificates, as a frozen build has none, and firms add their own.
            context=truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT),
        ) as response:
            if response.status != HTTPStatus.PARTIAL_CONTENT:
                start = 0
            if (length := response.length) is not None and start + length != file.size:
                raise BilexError(
                    f"{hub} sent something other than {file.name}. If this network asks you to "
                    f"sign in, do so and try again. {_OTHER_WAY}"
                )
            while start < file.size:
                if not (data := response.read1(_BYTES_AT_ONCE)):
                    raise ConnectionError("the connection was cut")
                yield start, data
                start += len(data)
    except HTTPError as error:
        error.close()
        raise BilexError(
            f"{hub} did not hand over {file.name}: it answered {error.code} ({error.reason}). "
            f"Try again later. {_OTHER_WAY}"
        ) from error
    except (OSError, HTTPException, ValueError) as error:
        cause = getattr(error, "reason", error)
        raise BilexError(
            f"The model could not be downloaded from {hub}: "
            f"{getattr(cause, 'strerror', None) or cause}. Check the connection and try again; "
            f"what has arrived is kept. {_OTHER_WAY}"
        ) from error
