"""From compounds to a report. docs/config.md explains each key of the config."""

from snakemake.utils import min_version

min_version("9.5")

from gmpipe.workflow.plan import Plan
from gmpipe.workflow.resources import memory, minutes


configfile: f"{workflow.basedir}/config/config.yaml"


plan = Plan(config)


workdir: plan.out


wildcard_constraints:
    **plan.wildcard_constraints,


rule all:
    input:
        plan.targets(),


include: "rules/download.smk"
include: "rules/parse.smk"
include: "rules/mine.smk"
include: "rules/enrich.smk"
include: "rules/index.smk"
include: "rules/report.smk"


if plan.shards > 1:

    include: "rules/shards.smk"
