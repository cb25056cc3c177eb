"""CSV, xlsx, xls and ods files as Excel or LibreOffice shows them."""
