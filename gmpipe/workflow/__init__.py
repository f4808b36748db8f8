"""What the Snakemake rules need to know, so that they hold no logic."""
