"""The output as web pages: the browsable preview, and report.html."""
