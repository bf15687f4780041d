"""The frame round the tabs: the application, the window, its commands and its background jobs."""
