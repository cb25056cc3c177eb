"""Pages from outside the finding aid: folders of scans, their derivatives, and tables."""
