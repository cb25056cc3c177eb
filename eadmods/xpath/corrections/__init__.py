"""Everything in which elementpath departs from XPath 2.0, put right.

Each module has a table of OPERATORS, which take a token and a context, or of FUNCTIONS, which take their converted
arguments. tests/xpath/test_corrections.py tells when an entry is no longer needed.
"""
