"""One run: sharing out the work, and putting its results into the output folder."""
