"""How long work is shared between the cores, and how it tells of its progress. Nothing here knows of pipelines."""
