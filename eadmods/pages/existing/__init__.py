"""Pages that exist already: the METS files and IIIF manifests of an archive. Here either is called a page list."""
