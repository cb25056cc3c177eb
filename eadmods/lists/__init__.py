"""Finding lists and lists of books, from a spreadsheet to a file that `convert` reads."""
