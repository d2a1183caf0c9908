"""On-bottom stability to DNV-RP-F109: the 2017 edition, with the peak loads and safety factors of 2010."""
