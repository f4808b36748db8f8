rule multisets:
    input:
        graphs="{dataset}/graphs.parquet",
    output:
        "{dataset}/{support}/multisets.parquet",
    log:
        "logs/{dataset}/{support}/multisets.log",
    benchmark:
        "benchmarks/{dataset}/{support}/multisets.tsv"
    params:
        options=plan.multisets_options,
    threads: 1
    resources:
        mem_mb=memory("multisets"),
        runtime=minutes("multisets"),
    shell:
        "gmpipe multisets {input.graphs:q} -o {output:q} {params.options:q} 2> {log:q}"


rule mine:
    input:
        graphs="{dataset}/graphs.parquet",
        multisets=plan.guiding_multisets,
    output:
        "{dataset}/{support}/{algorithm}/patterns.parquet",
    log:
        "logs/{dataset}/{support}/{algorithm}/mine.log",
    benchmark:
        "benchmarks/{dataset}/{support}/{algorithm}/mine.tsv"
    params:
        options=plan.mine_options,
    threads: plan.threads
    resources:
        mem_mb=memory("mine"),
        runtime=minutes("mine"),
    shell:
        "gmpipe mine {input.graphs:q} -o {output:q} --sort {params.options:q} --threads {threads} 2> {log:q}"
