"""The Lookup and Check tabs, and the Review tab's pane of collocations."""
