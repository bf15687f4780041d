"""The default method on aligned segments. `pipeline` has the steps; `features` the evidence."""
