"""The published experiments: a workflow of its own, which `gmpipe reproduce` runs."""

from gmpipe.experiments.plan import Plan
from gmpipe.workflow.resources import memory, minutes

plan = Plan(config)


workdir: plan.out


rule reproduction_report:
    input:
        plan.results(),
    output:
        "report.html",
    log:
        "logs/report.log",
    benchmark:
        "benchmarks/report.tsv"
    threads: 1
    resources:
        mem_mb=memory("report"),
        runtime=minutes("report"),
    shell:
        "gmpipe experiment report {input:q} -o {output:q} 2> {log:q}"


rule experiment_set:
    output:
        "sets/{dataset}.json",
    log:
        "logs/sets/{dataset}.log",
    benchmark:
        "benchmarks/sets/{dataset}.tsv"
    threads: 1
    resources:
        mem_mb=memory("parse"),
        runtime=minutes("parse"),
    shell:
        "gmpipe experiment set {wildcards.dataset:q} -o {output:q} 2> {log:q}"


# A timed job claims every core, so that no other job runs beside it.
rule experiment:
    input:
        plan.job_inputs,
    output:
        "jobs/{experiment}/{job}.json",
    log:
        "logs/jobs/{experiment}/{job}.log",
    benchmark:
        "benchmarks/jobs/{experiment}/{job}.tsv"
    params:
        job=plan.job_text,
    threads: plan.job_threads
    resources:
        mem_mb=memory("experiment"),
        runtime=minutes("experiment"),
    shell:
        "gmpipe experiment job {params.job:q} -o {output:q} 2> {log:q}"
