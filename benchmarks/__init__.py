"""Time weedlib beside its peers, and measure what the book costs to run."""
