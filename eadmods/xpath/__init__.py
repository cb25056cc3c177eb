"""XPath 2.0 on lxml trees, exact and fast. It knows no particular vocabulary."""
