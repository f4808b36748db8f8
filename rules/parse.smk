rule parse:
    input:
        plan.source_files,
    output:
        graphs="{dataset}/graphs.parquet",
        rejects="{dataset}/graphs.rejects.parquet",
    log:
        "logs/{dataset}/parse.log",
    benchmark:
        "benchmarks/{dataset}/parse.tsv"
    params:
        sources=plan.sources,
        options=plan.parse_options,
    threads: plan.threads
    resources:
        mem_mb=memory("parse"),
        runtime=minutes("parse"),
    shell:
        "{GMPIPE:q} parse {params.sources:q} -o {output.graphs:q} {params.options:q} --threads {threads} 2> {log:q}"
