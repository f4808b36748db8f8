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
        stamps=plan.source_stamps,
        options=plan.parse_options,
    threads: plan.threads
    resources:
        mem_mb=memory("parse"),
        runtime=minutes("parse"),
    shell:
        "gmpipe parse {params.sources:q} -o {output.graphs:q} {params.options:q} --threads {threads} 2> {log:q}"
