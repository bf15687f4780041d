"""The former name of `aligner`."""

from bilex_gui.extract.sentences.aligner import LEAST_SURE, PASSES, align

__all__ = ["LEAST_SURE", "PASSES", "align"]
