"""The plain values that pass between the layers, with a module for each noun."""
