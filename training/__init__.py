"""The scripts that make the weights in `resources/models`. See README.md."""
