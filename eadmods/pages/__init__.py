"""Pages from outside the finding aid: folders of scans, their derivatives, tables, METS files and manifests."""
