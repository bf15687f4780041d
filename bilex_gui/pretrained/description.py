"""Which model Bilex uses, and what users are told of it. The rankers are trained for this one."""

from pathlib import Path
from typing import NamedTuple

from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import sized
from bilex_gui.text.languages.tags import base_language


class ModelFile(NamedTuple):
    name: str
    size: int
    sha256: str


NAME = "paraphrase-multilingual-MiniLM-L12-v2"
REPOSITORY = f"sentence-transformers/{NAME}"
REVISION = "e8f8c211226b894fcb81acc59f3b34ba3efd5f42"
DIMENSIONS = 384
TOKENIZER = ModelFile(
    "tokenizer.json", 9_081_518, "2c3387be76557bd40970cec13153b3bbf80407865484b209e655e5e4729076b8"
)
WEIGHTS = ModelFile(
    "model.safetensors",
    470_641_600,
    "eaa086f0ffee582aeb45b36e34cdd1fe2d6de2bef61f8a559a1bbc9bd955917b",
)
FILES = TOKENIZER, WEIGHTS
_BYTES = sum(file.size for file in FILES)

LABEL = "Use a pretrained model"
PROMISE = (
    f"The model {NAME} ({sized(_BYTES)}) is downloaded once, from Hugging "
    "Face. None of your text leaves this computer."
)
SUGGESTION = (
    f"Confidence is low, and a pretrained model is likely to help: extract with “{LABEL}” "
    "(model=yes)."
)

# As the model's card lists them, with `no` for its `nb`.
_LANGUAGES = (
    "ar bg ca cs da de el en es et fa fi fr gl gu he hi hr hu hy id it ja ka ko ku lt lv mk mn mr "
    "ms my nb nl no pl pt ro ru sk sl sq sr sv th tr uk ur vi zh"
)


class WrongFileError(BilexError):
    """A file is not the model's, or is damaged."""

    def __init__(self, path: Path) -> None:
        super().__init__(
            f"{path} is damaged, or belongs to another model than {NAME}, the only one that Bilex "
            "can use. Copy it again, or run bilex model fetch."
        )
        self.path = path


def knows(language: str) -> bool:
    return base_language(language) in _LANGUAGES.split()
