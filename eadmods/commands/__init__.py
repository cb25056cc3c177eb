"""One module for each command, which wires the steps together."""
