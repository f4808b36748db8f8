# Snakemake reads this by itself in a checkout. Every output appears whole or not at all, so after a
# kill there is nothing to unlock or clean by hand.
nolock: true
rerun-incomplete: true
