"""The default method on unaligned text. `self_learning` has the steps; `features` the evidence."""
